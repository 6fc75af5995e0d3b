lazy import fractions
import string
lazy from decimal import Decimal

FIRST = string.digits[3]


def half(price: Decimal):
    return fractions.Fraction(1, 2)
