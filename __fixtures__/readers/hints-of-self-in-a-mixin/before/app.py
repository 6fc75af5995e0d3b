from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address

from base import Coerced, Described


class Payment(Coerced):
    amount: Decimal


@dataclass
class Booking(Described):
    day: date


def ping(host: IPv4Address): ...
