from datetime import date
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


class Moment:
    def date(self) -> date: ...

    def shift(self, by: "Fraction"): ...
