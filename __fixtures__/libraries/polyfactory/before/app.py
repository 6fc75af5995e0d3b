from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from uuid import UUID


@dataclass
class Line:
    amount: Decimal


@dataclass
class Order:
    line: Line


@dataclass
class Booking:
    day: date


@dataclass
class Ticket:
    key: UUID


@dataclass
class Peer:
    host: IPv4Address
