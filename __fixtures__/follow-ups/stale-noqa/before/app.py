print("starting")

from fractions import Fraction  # noqa: E402


def half(share: Fraction): ...
