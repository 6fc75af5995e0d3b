from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from base import Handler

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payments(Handler):
    def handle(self, amount: Decimal): ...
    def ping(self, host: IPv4Address): ...
