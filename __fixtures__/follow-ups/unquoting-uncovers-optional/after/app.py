from __future__ import annotations

from typing import TYPE_CHECKING, Optional

if TYPE_CHECKING:
    from fractions import Fraction


class Node:
    def grow(self, by: Fraction) -> Node | None: ...

    def size(self) -> Optional[int]: ...
