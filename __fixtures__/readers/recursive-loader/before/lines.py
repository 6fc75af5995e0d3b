from dataclasses import dataclass
from decimal import Decimal
from ipaddress import IPv4Address


@dataclass
class Line:
    amount: Decimal


@dataclass
class Peer:
    host: IPv4Address
