from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address

LIMIT: Decimal = "2"


def ping(host: IPv4Address): ...
