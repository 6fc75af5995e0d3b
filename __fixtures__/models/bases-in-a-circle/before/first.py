from decimal import Decimal
from ipaddress import IPv4Address

import second


class First(second.Second):
    amount: Decimal


def ping(host: IPv4Address): ...
