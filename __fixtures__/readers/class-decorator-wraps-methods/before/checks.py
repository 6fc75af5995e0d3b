import functools
from typing import get_type_hints


def checked(function):
    @functools.wraps(function)
    def wrapper(*args):
        print(get_type_hints(function))
        return function(*args)

    return wrapper


def all_checked(cls):
    for name, member in list(vars(cls).items()):
        if callable(member):
            setattr(cls, name, checked(member))
    return cls
