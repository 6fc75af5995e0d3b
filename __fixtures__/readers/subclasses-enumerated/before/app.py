from decimal import Decimal
from ipaddress import IPv4Address


class Event: ...


class Paid(Event):
    amount: Decimal


def ping(host: IPv4Address): ...
