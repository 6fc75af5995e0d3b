from collections.abc import Sequence
from fractions import Fraction
from types import TracebackType
from typing import Optional


def total(shares: Sequence[Fraction] = []): ...


class Till:
    def __exit__(self, kind: object, error: object, trace: Optional[TracebackType]): ...
