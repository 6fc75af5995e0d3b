from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Priced:
    amount: Decimal


class Ticket(Priced): ...


class Booking:
    day: date


def ping(host: "IPv4Address"): ...
