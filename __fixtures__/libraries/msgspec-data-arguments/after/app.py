from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Row:
    day: str
    host: IPv4Address


@dataclass
class Booking:
    day: date
