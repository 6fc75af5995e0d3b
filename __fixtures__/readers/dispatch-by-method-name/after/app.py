from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from base import Shell

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Bank(Shell):
    def do_pay(self, amount: Decimal):
        return amount


def ping(host: IPv4Address): ...
