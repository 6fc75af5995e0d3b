from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from e import E
    from a import A
    from decimal import Decimal


def make():
    return A(), E(), Decimal()


print("loaded")
