from fractions import Fraction
from typing import Optional, cast


def half(share: Fraction):
    return cast("Optional[int]", share)
