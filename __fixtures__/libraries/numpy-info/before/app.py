from decimal import Decimal
from ipaddress import IPv4Address


def double(amount: Decimal):
    """Twice as much."""


def ping(host: IPv4Address): ...
