from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def pay(amount: Decimal): ...
def ping(host: IPv4Address): ...
