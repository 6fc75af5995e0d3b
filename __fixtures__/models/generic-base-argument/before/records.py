from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from typing import Generic, TypeVar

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
