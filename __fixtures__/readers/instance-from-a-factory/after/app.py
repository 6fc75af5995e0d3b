from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Payment:
    amount: Decimal

    @classmethod
    def free(cls):
        return cls(0)


@dataclass
class Booking:
    day: date


async def fetch():
    return Booking(0)


def ping(host: IPv4Address): ...
