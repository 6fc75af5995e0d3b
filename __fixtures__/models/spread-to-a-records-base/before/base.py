from dataclasses import dataclass
from decimal import Decimal
from ipaddress import IPv4Address


@dataclass
class Priced:
    amount: Decimal


class Peer:
    host: IPv4Address
