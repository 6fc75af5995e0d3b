from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction



def mix(price: Decimal, part: Fraction): ...
