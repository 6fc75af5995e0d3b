from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from numpy import ndarray

if TYPE_CHECKING:
    from owners import Owner


def half(part: Fraction, grid: ndarray, owner: Owner): ...
