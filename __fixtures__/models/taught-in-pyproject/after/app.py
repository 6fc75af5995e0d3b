from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from vendor import Document, checked, timed

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payment(Document):
    amount: Decimal


@checked
def book(day: date): ...
@timed
def ping(host: IPv4Address): ...
