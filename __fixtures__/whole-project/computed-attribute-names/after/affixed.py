from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction

on_start = 1
stop_hook = 2


def mix(price: Decimal, part: Fraction): ...
