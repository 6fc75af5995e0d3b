from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def whole() -> Fraction:
    return Fraction(1)


from fractions import Fraction
