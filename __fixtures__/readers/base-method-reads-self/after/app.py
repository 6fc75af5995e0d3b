from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from base import Record, Row

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payment(Record):
    amount: Decimal


class Booking(Row):
    day: date


class Peer:
    host: IPv4Address
