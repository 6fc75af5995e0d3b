import functools
from typing import get_type_hints


def describe(function):
    print(get_type_hints(function))
    return function


def compose(*decorators):
    def apply(function):
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def fold(*decorators):
    return lambda function: functools.reduce(lambda result, step: step(result), decorators, function)
