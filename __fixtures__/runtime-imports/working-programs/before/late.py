from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def load():
    global Fraction
    from fractions import Fraction


def half():
    load()
    return Fraction(1, 2)
