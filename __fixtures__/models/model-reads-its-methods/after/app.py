from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from base import Tool

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Pay(Tool):
    def run(self, amount: Decimal): ...
    def ping(self, host: IPv4Address): ...
