from __future__ import annotations

import inspect
from typing import TYPE_CHECKING, NamedTuple, TypedDict, get_type_hints

if TYPE_CHECKING:
    from fractions import Fraction


class Pair(NamedTuple):
    left: Fraction


class Row(TypedDict):
    cell: Fraction


def scale(part: Fraction): ...


def given(part: Fraction): ...


print(inspect.signature(scale), get_type_hints(given, localns={"Fraction": float}))
