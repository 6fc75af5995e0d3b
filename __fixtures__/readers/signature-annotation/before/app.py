from decimal import Decimal
from ipaddress import IPv4Address


def pay(amount: Decimal, times: int):
    return amount * times


def ping(host: IPv4Address): ...
