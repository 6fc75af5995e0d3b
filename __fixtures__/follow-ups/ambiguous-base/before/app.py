from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from base import Table

if TYPE_CHECKING:
    from fractions import Fraction


class Order(Table):
    price: Decimal
    share: Fraction
