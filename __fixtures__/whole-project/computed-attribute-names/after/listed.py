from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction

LIMIT = 3


def mix(price: Decimal, part: Fraction): ...
