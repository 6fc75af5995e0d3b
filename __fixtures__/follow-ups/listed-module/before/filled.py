from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def third():
    return Fraction(1, 3)
