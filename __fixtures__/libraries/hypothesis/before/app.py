from dataclasses import dataclass
from decimal import Decimal
from ipaddress import IPv4Address
from uuid import UUID


class Line:
    def __init__(self, amount: Decimal):
        self.amount = amount

    def ping(self, host: IPv4Address): ...


@dataclass
class Order:
    line: Line


@dataclass
class Entry:
    key: UUID
