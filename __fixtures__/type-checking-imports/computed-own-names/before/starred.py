from decimal import Decimal
from fractions import Fraction



def mix(price: Decimal, part: Fraction): ...
