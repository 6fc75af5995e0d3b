from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from pathlib import Path
from typing import NamedTuple
from uuid import UUID

from typing_extensions import TypedDict


@dataclass
class Line:
    amount: Decimal


class Slot(TypedDict):
    day: date


class Key(NamedTuple):
    value: UUID


@dataclass
class Upload:
    where: Path


@dataclass
class Peer:
    host: IPv4Address
