from fractions import Fraction

from starred import *


def find(name, part: Fraction = None):
    return globals()[f"{name}"]
