from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def half(share: "Fraction") -> int:
    part: Fraction = share / 2
    return int(part)
