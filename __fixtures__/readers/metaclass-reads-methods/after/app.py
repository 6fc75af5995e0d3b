from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from meta import Remote

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Bank(metaclass=Remote):
    def pay(self, amount: Decimal): ...


def ping(host: IPv4Address): ...
