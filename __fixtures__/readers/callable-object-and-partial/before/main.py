import functools
import inspect

import app

for target in app.Pay(), functools.partial(app.book, 1), app.Entry:
    print([each.annotation for each in inspect.signature(target).parameters.values()])
