from fractions import Fraction


def half(part: Fraction): ...
