from decimal import Decimal
from ipaddress import IPv4Address

from vendor import task


@task(retries=2)
def pay(amount: Decimal): ...
def ping(host: IPv4Address): ...
