from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Line:
    amount: Decimal


@dataclass
class Order:
    line: Line


@dataclass
class Booking:
    day: date


@dataclass
class Ticket:
    key: UUID


@dataclass
class Peer:
    host: IPv4Address
