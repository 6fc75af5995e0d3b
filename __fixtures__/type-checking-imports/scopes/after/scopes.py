from __future__ import annotations

from array import array
from collections import deque
from datetime import date
from pathlib import PurePath
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal
    from fractions import Fraction
    from uuid import UUID


class Event:
    date = date
    deque = None
    kinds = [deque for _ in range(1)] and [1]


def shadowed(a: Decimal, b: Fraction, c: UUID, d: date, e: deque, f: array, g: PurePath):
    if Decimal := a:
        return Decimal
    match b:
        case [*Fraction]:
            return Fraction
        case PurePath():
            return g

    def inner():
        global array
        return array.__name__

    array = None
    return [UUID for UUID in c], inner()
