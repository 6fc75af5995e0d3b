from typing import get_type_hints


class Parser:
    def __class_getitem__(cls, kind):
        return get_type_hints(kind)

    def __or__(self, step):
        return get_type_hints(step)
