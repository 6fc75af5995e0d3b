from fractions import Fraction


def grow(by: Fraction) -> "int": ...
