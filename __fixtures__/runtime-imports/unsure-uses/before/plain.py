from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def half(exact):
    if not exact:
        print(Fraction(0))
    return Fraction(1, 2)
