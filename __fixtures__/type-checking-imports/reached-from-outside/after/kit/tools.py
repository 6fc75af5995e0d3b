from __future__ import annotations

from array import array as array
from collections import deque
from datetime import date
from decimal import Decimal
from queue import Queue
from string import Template
from typing import TYPE_CHECKING
from uuid import UUID

if TYPE_CHECKING:
    from fractions import Fraction


def use(a: array, b: deque, c: date, d: Decimal, e: Fraction, f: Queue, g: Template, h: UUID):
    """
    >>> Template("x").template
    'x'
    """
