from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

import msgspec
from typing_extensions import TypedDict

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payment(msgspec.Struct, frozen=True):
    amount: Decimal


@dataclass
class Booking:
    day: date


class Entry(TypedDict):
    key: UUID


@dataclass
class Peer:
    host: IPv4Address
