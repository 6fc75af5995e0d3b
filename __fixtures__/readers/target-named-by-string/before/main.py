import importlib
from typing import get_type_hints

import app


def load(path):
    module, _, name = path.partition(":")
    return getattr(importlib.import_module(module), name)


print(get_type_hints(load("jobs:pay")), app.hints("book"))
