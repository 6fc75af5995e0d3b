from dataclasses import dataclass
from decimal import Decimal
from typing import TypedDict


class Row(TypedDict):
    above: Row | None  # noqa: F821


@dataclass
class Cell:
    left: Cell | None  # noqa: F821


def total(start: Decimal): ...
