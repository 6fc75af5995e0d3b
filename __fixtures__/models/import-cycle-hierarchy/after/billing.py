from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from accounts import Account

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Billed(Account):
    amount: Decimal


def ping(host: IPv4Address): ...
