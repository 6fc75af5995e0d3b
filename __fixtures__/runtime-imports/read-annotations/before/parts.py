from __future__ import annotations

from dataclasses import dataclass
from functools import singledispatch
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal
    from fractions import Fraction
    from uuid import UUID


@dataclass
class Owner:
    key: UUID


def scale(part: Fraction): ...


@singledispatch
def kind(value): ...


@kind.register
def _(value: Decimal):
    return "exact"
