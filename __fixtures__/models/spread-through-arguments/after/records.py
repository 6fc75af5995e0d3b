from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from uuid import UUID

from typing_extensions import TypedDict

if TYPE_CHECKING:
    from ipaddress import IPv4Address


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
