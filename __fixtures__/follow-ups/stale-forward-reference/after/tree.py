from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal


class Node:
    parent: Node | None = None
    label: Node = _("root")  # noqa: F821
    owner: "Nowhere"  # noqa: F821

    def weigh(self, unit: Decimal, other: Node, deep=False) -> Leaf:
        return other


class Leaf:
    pass
