from decimal import Decimal
from typing import TYPE_CHECKING

from checks import all_checked

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@all_checked
class Bank:
    def pay(self, amount: Decimal): ...


def ping(host: "IPv4Address"): ...
