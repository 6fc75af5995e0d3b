from fractions import Fraction as Unit
from typing import get_type_hints

from units import Units


def total(units: Units): ...


def one(unit: Unit): ...


print(get_type_hints(total))
