from decimal import Decimal
from fractions import Fraction

LIMIT = 3


def mix(price: Decimal, part: Fraction): ...
