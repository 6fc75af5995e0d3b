from decimal import Decimal
from ipaddress import IPv4Address

from base import Repository


class Payment:
    amount: Decimal


class Payments(Repository[Payment]): ...


def ping(host: IPv4Address): ...
