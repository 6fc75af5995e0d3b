from decimal import Decimal
from ipaddress import IPv4Address

from typed import Typed


class Payment:
    amount: Decimal = Typed()


def ping(host: IPv4Address): ...
