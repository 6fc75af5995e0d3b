from __future__ import annotations

from decimal import Decimal


def pay(amount: Decimal): ...
