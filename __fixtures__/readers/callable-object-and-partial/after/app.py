from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Pay:
    def __call__(self, amount: Decimal): ...


def book(times, day: date): ...


class Entry:
    def __init__(self, key: UUID): ...


def ping(host: "IPv4Address"): ...
