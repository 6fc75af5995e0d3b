"""Prices."""

import math
from decimal import Decimal


def round_up(price: Decimal) -> int:
    return math.ceil(price)
