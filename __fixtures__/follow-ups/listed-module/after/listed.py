from fractions import Fraction


def half():
    return Fraction(1, 2)
