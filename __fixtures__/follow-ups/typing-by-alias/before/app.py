import os
from fractions import Fraction


def half(share: Fraction):
    return os.sep
