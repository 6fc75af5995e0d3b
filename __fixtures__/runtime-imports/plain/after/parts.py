from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from uuid import UUID


def half(owner: UUID):
    return Fraction(1, 2)
