from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal


def load(name: str, price: Decimal | None = None):
    return __import__(name, globals(), locals(), ["dumps"]), __import__(name, globals=globals())
