from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

import plugin

if TYPE_CHECKING:
    from fractions import Fraction


def mix(price: Decimal, part: Fraction): ...
