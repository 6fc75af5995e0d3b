from decimal import Decimal
from fractions import Fraction

on_start = 1
stop_hook = 2


def mix(price: Decimal, part: Fraction): ...
