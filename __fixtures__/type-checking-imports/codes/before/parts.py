from fractions import Fraction

from numpy import ndarray

from owners import Owner


def half(part: Fraction, grid: ndarray, owner: Owner): ...
