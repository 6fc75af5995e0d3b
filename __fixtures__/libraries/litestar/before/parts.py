from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from uuid import UUID


@dataclass
class Line:
    amount: Decimal


async def year(day: date) -> int:
    return day.year


async def number(key: UUID) -> int:
    return key.int


def ping(host: IPv4Address): ...
