import inspect

import app

print(f"pay{inspect.signature(app.pay)}")
