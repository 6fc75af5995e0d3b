from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Line:
    def __init__(self, amount: Decimal):
        self.amount = amount

    def ping(self, host: "IPv4Address"): ...


@dataclass
class Order:
    line: Line


@dataclass
class Entry:
    key: UUID
