from typing import get_type_hints


class Typed:
    def __set_name__(self, owner, name):
        self.kind = get_type_hints(owner)[name]
