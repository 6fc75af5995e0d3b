from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from base import Coerced, Described

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payment(Coerced):
    amount: Decimal


@dataclass
class Booking(Described):
    day: date


def ping(host: "IPv4Address"): ...
