from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal


def on_price(price: "Decimal"): ...
