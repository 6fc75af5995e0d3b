from decimal import Decimal
from ipaddress import IPv4Address

from meta import Remote


class Bank(metaclass=Remote):
    def pay(self, amount: Decimal): ...


def ping(host: IPv4Address): ...
