from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Line:
    amount: Decimal


async def year(day: date) -> int:
    return day.year


async def number(key: UUID) -> int:
    return key.int


def ping(host: "IPv4Address"): ...
