import inspect

import app

print(inspect.signature(app.pay).parameters["amount"].annotation)
