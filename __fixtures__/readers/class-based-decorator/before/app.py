from decimal import Decimal
from ipaddress import IPv4Address

from checks import Coerced, Counted


@Coerced
def pay(amount: Decimal):
    return amount


@Counted
def ping(host: IPv4Address): ...
