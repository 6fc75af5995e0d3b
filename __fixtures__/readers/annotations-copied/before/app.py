from decimal import Decimal
from ipaddress import IPv4Address

from wrap import signed


@signed
def pay(amount: Decimal): ...
def ping(host: IPv4Address): ...
