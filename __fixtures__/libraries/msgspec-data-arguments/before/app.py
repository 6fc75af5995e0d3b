from dataclasses import dataclass
from datetime import date
from ipaddress import IPv4Address


@dataclass
class Row:
    day: str
    host: IPv4Address


@dataclass
class Booking:
    day: date
