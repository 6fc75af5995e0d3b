import enum
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Outer:
    class Kind(enum.Enum):
        A = 1

    @dataclass
    class Line:
        amount: Decimal


def make():
    class Size(enum.Enum):
        S = 1

    @dataclass
    class Item:
        size: Size

    return Item


def ping(host: "IPv4Address"): ...
