from decimal import Decimal
from typing import TYPE_CHECKING

from wrap import signed

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@signed
def pay(amount: Decimal): ...
def ping(host: "IPv4Address"): ...
