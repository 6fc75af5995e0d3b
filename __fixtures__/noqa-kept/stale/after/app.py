from __future__ import annotations

from fractions import Fraction  # exact  # noqa: E402
from pathlib import Path  # noqa: TC003 (we need it)
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal


def unread(amount: Decimal, place: Path) -> Fraction:
    return Fraction(1, 2)
