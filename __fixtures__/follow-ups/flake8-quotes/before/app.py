from __future__ import annotations

from fractions import Fraction


def half(share: Fraction) -> int:
    part: Fraction = share / 2
    return int(part)
