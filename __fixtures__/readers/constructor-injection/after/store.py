from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Store:
    def __init__(self, limit: Decimal):
        self.limit = limit

    def ping(self, host: IPv4Address): ...
