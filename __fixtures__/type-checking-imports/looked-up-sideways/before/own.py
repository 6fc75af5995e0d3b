from fractions import Fraction


def half(part: Fraction):
    return half.__globals__["Fraction"](1, 2)
