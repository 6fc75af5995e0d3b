import pathlib
from collections import OrderedDict, deque
from fractions import Fraction
from typing import Callable, Literal, Optional


def half(
    a: Optional[Fraction],
    b: Fraction | Literal["all"],
    c: deque[Fraction],
    d: Callable[[Fraction], pathlib.Path],
    *e: "Fraction",
) -> list[Fraction] | None:
    seen: Fraction = OrderedDict()
