import abc

HOOKS = []
TABLE = {}
SEEN = set()
COUNT = 0


class Shape(abc.ABC): ...


class Tracked:
    instances = []

    def __init__(self):
        self.instances.append(self)


class Typed:
    made = []

    def __init__(self):
        type(self).made.append(self)


class Listing(type):
    names = []

    def __init__(cls, name, bases, namespace):
        Listing.names.append(name)


class Listed(metaclass=Listing): ...


class Keyed:
    kinds = {}

    def __init_subclass__(cls):
        cls.kinds[cls.__name__] = cls


class Plain:
    def __init__(self):
        self.parts = []
        self.parts.append(1)

    def __init_subclass__(cls):
        cls.label = cls.__name__


def bump():
    global COUNT
    COUNT += 1
    return COUNT


def enter(table):
    def decorate(thing):
        table[thing.__name__] = thing
        return thing

    return decorate
