from decimal import Decimal


class Node:
    parent: Node | None = None  # noqa: F821
    label: Node = _("root")  # noqa: F821
    owner: "Nowhere"  # noqa: F821

    def weigh(self, unit: Decimal, other: Node, deep=False) -> Leaf:  # noqa: F821
        return other


class Leaf:
    pass
