from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


class Cake:
    def cut(self, share: Fraction) -> list[Cake]: ...
