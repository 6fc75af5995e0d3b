from decimal import Decimal
from fractions import Fraction


class Typer:
    def charge(self, amount: Decimal): ...

    def share(self, part: Fraction): ...
