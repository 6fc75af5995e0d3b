from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from checks import Coerced, Counted

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@Coerced
def pay(amount: Decimal):
    return amount


@Counted
def ping(host: IPv4Address): ...
