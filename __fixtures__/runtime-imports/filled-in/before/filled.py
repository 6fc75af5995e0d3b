from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction

globals()["Fraction"] = float
ONE = Fraction(1)
