from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from bus import bus

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@bus.on("paid")
def paid(amount: Decimal): ...
def ping(host: IPv4Address): ...
