from fractions import Fraction
from typing import cast


def halves(values):
    return cast(list[Fraction], values)
