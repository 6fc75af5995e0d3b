from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def pay(amount: Decimal): ...
def book(day: date): ...
def find(key: UUID): ...
def ping(host: IPv4Address): ...
