from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

if TYPE_CHECKING:
    from decimal import Decimal


@dataclass
class Word:
    text: str
    PRICE: ClassVar[Decimal | None] = None
