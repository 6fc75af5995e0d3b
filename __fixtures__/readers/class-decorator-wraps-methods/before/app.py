from decimal import Decimal
from ipaddress import IPv4Address

from checks import all_checked


@all_checked
class Bank:
    def pay(self, amount: Decimal): ...


def ping(host: IPv4Address): ...
