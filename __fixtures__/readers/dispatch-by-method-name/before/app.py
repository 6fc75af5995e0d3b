from decimal import Decimal
from ipaddress import IPv4Address

from base import Shell


class Bank(Shell):
    def do_pay(self, amount: Decimal):
        return amount


def ping(host: IPv4Address): ...
