from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, TypedDict

if TYPE_CHECKING:
    from decimal import Decimal


class Row(TypedDict):
    above: Row | None


@dataclass
class Cell:
    left: Cell | None


def total(start: Decimal): ...
