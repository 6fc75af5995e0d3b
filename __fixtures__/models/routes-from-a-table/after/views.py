from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def pay(amount: Decimal): ...
def book(day: date): ...
def ping(host: IPv4Address): ...
