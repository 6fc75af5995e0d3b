from typing import get_type_hints


class Handler:
    def __init_subclass__(cls):
        cls.accepts = get_type_hints(cls.handle)
