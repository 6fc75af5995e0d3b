from typing import TYPE_CHECKING

print("starting")

if TYPE_CHECKING:
    from fractions import Fraction

HALF = Fraction(1, 2)
