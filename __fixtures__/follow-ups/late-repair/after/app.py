print("starting")

from fractions import Fraction  # noqa: E402

HALF = Fraction(1, 2)
