from fractions import Fraction
from typing import Optional, TypeVar

T = TypeVar("T", bound="Optional[int]")


def half(share: Fraction): ...
