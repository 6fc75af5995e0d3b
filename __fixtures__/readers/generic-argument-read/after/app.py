from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from base import Repository

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payment:
    amount: Decimal


class Payments(Repository[Payment]): ...


def ping(host: IPv4Address): ...
