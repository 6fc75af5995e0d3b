from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from typed import Typed

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payment:
    amount: Decimal = Typed()


def ping(host: IPv4Address): ...
