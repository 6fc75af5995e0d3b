"""Prices."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal


def round_up(price: Decimal) -> int:
    return math.ceil(price)
