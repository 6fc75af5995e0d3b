__lazy_modules__ = ["fractions"]

from fractions import Fraction
from typing import TypeAlias

Shares: TypeAlias = "list[Fraction]"
