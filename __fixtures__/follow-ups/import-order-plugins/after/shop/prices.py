from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal

    from .cart import Cart

from requests import Session  # noqa: I100


def total(cart: Cart) -> Decimal:
    return Session(cart)
