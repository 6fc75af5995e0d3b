from fractions import Fraction
from typing import Deque, Optional


def spread(
    first: Optional[Fraction], rest: "int"
) -> int: ...


def gather(
    first: Optional[Deque[int]],
) -> int: ...
