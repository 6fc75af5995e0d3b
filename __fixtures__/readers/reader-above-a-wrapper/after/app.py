from decimal import Decimal
from typing import TYPE_CHECKING

from wrap import logged

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@logged
def pay(amount: Decimal): ...
@logged
def ping(host: "IPv4Address"): ...
