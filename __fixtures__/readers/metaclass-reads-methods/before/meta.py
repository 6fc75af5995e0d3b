import inspect
from typing import get_type_hints


class Remote(type):
    def __init__(cls, name, bases, namespace):
        cls.calls = {
            key: get_type_hints(value) for key, value in namespace.items() if inspect.isfunction(value)
        }
