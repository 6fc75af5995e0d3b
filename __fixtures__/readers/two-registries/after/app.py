from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from hooks import callback, tool

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@tool
def pay(amount: Decimal): ...
@callback
def ping(host: IPv4Address): ...
