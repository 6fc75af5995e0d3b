from __future__ import annotations

from typing import TYPE_CHECKING

import shop

if TYPE_CHECKING:
    from decimal import Decimal


def setup(price: Decimal):
    return shop.__name__
