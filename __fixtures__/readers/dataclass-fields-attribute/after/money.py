from dataclasses import dataclass, fields
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Payment:
    amount: Decimal

    def __post_init__(self):
        for each in fields(self):
            setattr(self, each.name, each.type(getattr(self, each.name)))


def ping(host: "IPv4Address"): ...
