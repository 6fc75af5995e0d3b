from decimal import Decimal
from ipaddress import IPv4Address

from jobs import job


@job
def pay(amount: Decimal): ...
def ping(host: IPv4Address): ...
