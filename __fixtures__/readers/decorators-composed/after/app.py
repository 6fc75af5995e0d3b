from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from tools import compose, describe, fold

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@compose(describe)
def pay(amount: Decimal): ...
@fold(describe)
def book(day: date): ...
def ping(host: IPv4Address): ...
