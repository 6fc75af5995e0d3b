import typing


def describe(thing, name):
    return typing.get_type_hints(getattr(thing.wrapped, name)), "todo"


DESCRIBERS = __import__("queue").Queue().put(describe)
