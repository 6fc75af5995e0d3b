from __future__ import annotations

import sys
from array import array  # noqa
from collections import (  # noqa: TCH003
    Counter,
    deque,
)
from datetime import date  # hintshift: ignore
from decimal import Decimal
from queue import Queue
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fractions import Fraction  # noqa: E501

if sys.maxsize:
    from uuid import UUID


def half(a: array, b: Counter, c: deque, d: date, e: Fraction, f: Any, g: UUID, h: Queue): ...


del Queue
