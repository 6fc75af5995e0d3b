from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def half():
    return Fraction(1, 2)
