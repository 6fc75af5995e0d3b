from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from uuid import UUID

import msgspec
from typing_extensions import TypedDict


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
