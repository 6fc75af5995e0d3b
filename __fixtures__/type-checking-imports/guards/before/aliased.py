import typing as t
from fractions import Fraction


def half(part: Fraction) -> t.Any: ...
