from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction

if not TYPE_CHECKING:
    Key = str
else:
    from uuid import UUID as Key


def half(part: Fraction, owner: Key): ...
