from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Line:
    amount: Decimal


@dataclass
class Slot:
    day: date


@dataclass
class Peer:
    host: IPv4Address
