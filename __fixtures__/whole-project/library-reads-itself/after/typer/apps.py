from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


class Typer:
    def charge(self, amount: Decimal): ...

    def share(self, part: "Fraction"): ...
