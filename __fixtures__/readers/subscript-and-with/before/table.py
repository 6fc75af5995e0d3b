from typing import get_type_hints


class Table:
    def __setitem__(self, name, function):
        print(name, get_type_hints(function))

    def __enter__(self):
        return self

    def __exit__(self, *error): ...
    def add(self, function):
        print(get_type_hints(function))

    @property
    def fallback(self): ...
    @fallback.setter
    def fallback(self, function):
        print(get_type_hints(function))
