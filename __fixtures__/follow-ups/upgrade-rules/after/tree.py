from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


class Node:
    def grow(self, by: Fraction | None) -> list[Node]:
        return [self]
