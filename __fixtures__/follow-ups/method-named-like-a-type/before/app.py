from datetime import date
from fractions import Fraction


class Moment:
    def date(self) -> date: ...

    def shift(self, by: Fraction): ...
