import inspect

import app

print(inspect.signature(app.pay, eval_str=True))
print(inspect.get_annotations(app.book))
print(inspect.getfullargspec(app.find).annotations)
print(inspect.signature(app.save).return_annotation)
print(getattr(app.split, "__annotations__", {}))
