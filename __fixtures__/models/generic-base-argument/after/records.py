from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from ipaddress import IPv4Address

T = TypeVar("T")


@dataclass
class Box(Generic[T]):
    item: T


@dataclass
class Line:
    amount: Decimal


@dataclass
class Slot:
    day: date


def ping(host: IPv4Address): ...
