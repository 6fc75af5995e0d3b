from decimal import Decimal
from typing import TYPE_CHECKING

from meta import Table

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Ledger(Table):
    amount: Decimal


def ping(host: "IPv4Address"): ...
