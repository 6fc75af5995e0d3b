import importlib
import inspect
import os


def call(target):
    module, name = target.split(":")
    function = getattr(importlib.import_module(module), name)
    if not callable(function):
        raise TypeError(f"cannot call {name}{inspect.signature(function)}")
    return function(1)


print(call(os.getenv("TARGET", "plugin:run")))
