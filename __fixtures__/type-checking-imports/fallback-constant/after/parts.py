from __future__ import annotations

try:
    from typing import TYPE_CHECKING
except ImportError:
    TYPE_CHECKING = False

if TYPE_CHECKING:
    from fractions import Fraction


def half(part: Fraction): ...
