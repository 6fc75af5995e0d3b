from decimal import Decimal
from ipaddress import IPv4Address

from wrap import logged


@logged
def pay(amount: Decimal): ...
@logged
def ping(host: IPv4Address): ...
