import importlib
import inspect


def call(target):
    module, name = target.split(":")
    function = getattr(importlib.import_module(module), name)
    if not callable(function):
        raise TypeError(f"cannot call {name}{inspect.signature(function)}")
    return function(1)


print(call("plugin:run"))
