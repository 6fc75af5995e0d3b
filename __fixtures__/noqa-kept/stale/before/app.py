from __future__ import annotations

from decimal import Decimal  # noqa: TC003 (hintshift: read at run time)
from fractions import Fraction  # exact  # noqa: E402, TC003 (hintshift: read at run time)
from pathlib import Path  # noqa: TC003 (we need it)


def unread(amount: Decimal, place: Path) -> Fraction:
    return Fraction(1, 2)
