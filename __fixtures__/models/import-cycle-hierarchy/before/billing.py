from decimal import Decimal
from ipaddress import IPv4Address

from accounts import Account


class Billed(Account):
    amount: Decimal


def ping(host: IPv4Address): ...
