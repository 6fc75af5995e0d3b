from typing import get_type_hints


def names(*, of):
    return sorted(kind.__name__ for kind in get_type_hints(of).values())
