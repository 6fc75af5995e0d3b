import inspect
from typing import get_type_hints

import app
import commands

for name, function in inspect.getmembers(commands, inspect.isfunction):
    print(name, get_type_hints(function))
