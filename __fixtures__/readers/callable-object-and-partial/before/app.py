from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from uuid import UUID


class Pay:
    def __call__(self, amount: Decimal): ...


def book(times, day: date): ...


class Entry:
    def __init__(self, key: UUID): ...


def ping(host: IPv4Address): ...
