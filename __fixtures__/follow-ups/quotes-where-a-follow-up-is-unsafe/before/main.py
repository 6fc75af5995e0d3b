from fractions import Fraction
from typing import Optional, get_type_hints


def read(limit: Optional[int]): ...


def half(share: Fraction): ...


print(get_type_hints(read))
