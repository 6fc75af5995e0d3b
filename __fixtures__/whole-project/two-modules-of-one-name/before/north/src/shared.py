from decimal import Decimal
from fractions import Fraction

import plugin


def mix(price: Decimal, part: Fraction): ...
