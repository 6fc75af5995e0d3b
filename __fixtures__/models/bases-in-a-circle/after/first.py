from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

import second

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class First(second.Second):
    amount: Decimal


def ping(host: IPv4Address): ...
