from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from tools import tool

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@tool
def book(day: date): ...
@tool(name="pay")
def pay(amount: Decimal): ...
def ping(host: IPv4Address): ...
