from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from typing import NamedTuple

from typing_extensions import TypedDict


@dataclass
class Line:
    amount: Decimal


@dataclass
class Slot:
    day: date


Row = TypedDict("Row", {"line": Line})
Pair = NamedTuple("Pair", [("slot", Slot)])


def ping(host: IPv4Address): ...
