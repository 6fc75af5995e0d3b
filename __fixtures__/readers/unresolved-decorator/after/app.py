from decimal import Decimal
from typing import TYPE_CHECKING

from vendor import task

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@task(retries=2)
def pay(amount: Decimal): ...
def ping(host: "IPv4Address"): ...
