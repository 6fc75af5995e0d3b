from decimal import Decimal
from ipaddress import IPv4Address

from meta import Table


class Ledger(Table):
    amount: Decimal


def ping(host: IPv4Address): ...
