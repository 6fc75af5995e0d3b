from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from typing_extensions import TypedDict

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Line:
    amount: Decimal


@dataclass
class Slot:
    day: date


Row = TypedDict("Row", {"line": Line})
Pair = NamedTuple("Pair", [("slot", Slot)])


def ping(host: IPv4Address): ...
