import sys
from array import array  # noqa
from collections import (  # noqa: TCH003
    Counter,
    deque,
)
from datetime import date  # hintshift: ignore
from decimal import Decimal
from fractions import Fraction  # noqa: E501
from queue import Queue
from typing import Any

if sys.maxsize:
    from uuid import UUID


def half(a: array, b: Counter, c: deque, d: date, e: Fraction, f: Any, g: UUID, h: Queue): ...


del Queue
