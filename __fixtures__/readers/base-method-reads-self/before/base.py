from typing import get_type_hints


class Record:
    def kinds(self):
        return get_type_hints(type(self))


class Row:
    def kinds(self):
        return get_type_hints(self.__class__)
