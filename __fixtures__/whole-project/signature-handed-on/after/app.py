from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def pay(amount: Decimal): ...
def share(part: "Fraction"): ...
