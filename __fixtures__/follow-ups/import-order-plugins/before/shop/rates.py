from fractions import Fraction
# Rates are exact.
from numbers import Rational


def rate(share: Rational):
    return Fraction(share)
