from dataclasses import dataclass
from decimal import Decimal
from ipaddress import IPv4Address


@dataclass
class Priced:
    amount: Decimal


def ping(host: IPv4Address): ...
