from datetime import date
from typing import get_type_hints


def book(day: date): ...
def hints(name):
    return get_type_hints(globals()[name])
