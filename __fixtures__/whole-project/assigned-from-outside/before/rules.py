from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal


def price():
    return Decimal(2)
