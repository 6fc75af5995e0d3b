from __future__ import annotations

from decimal import Decimal  # noqa: TC003 (hintshift: read at run time)
from typing import TYPE_CHECKING, get_type_hints

if TYPE_CHECKING:
    from fractions import Fraction


def price(amount: Decimal): ...


def half(share: Fraction): ...


HINTS = get_type_hints(price)
