from collections.abc import Sequence
from fractions import Fraction


def total(shares: Sequence[Fraction] = []): ...
