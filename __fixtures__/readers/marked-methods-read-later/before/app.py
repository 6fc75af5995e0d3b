from decimal import Decimal
from ipaddress import IPv4Address

from base import Plugin, command


class Bank(Plugin):
    @command
    def pay(self, amount: Decimal): ...


def ping(host: IPv4Address): ...
