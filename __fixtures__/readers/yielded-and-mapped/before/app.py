from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from uuid import UUID


def pay(amount: Decimal): ...
def book(day: date): ...
def find(key: UUID): ...
def handlers():
    yield pay


def ping(host: IPv4Address): ...
