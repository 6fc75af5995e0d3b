from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address


class Payment:
    amount: Decimal


def book(day: date): ...
def ping(host: IPv4Address): ...
