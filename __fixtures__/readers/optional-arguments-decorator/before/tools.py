import functools
from typing import get_type_hints


def tool(function=None, *, name=None):
    if function is None:
        return functools.partial(tool, name=name)
    function.schema = get_type_hints(function)
    return function
