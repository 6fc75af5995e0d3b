from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING
from uuid import UUID

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Line:
    amount: Decimal


@dataclass
class Slot:
    day: date


@dataclass
class Key:
    value: UUID


@dataclass
class Upload:
    where: Path


@dataclass
class Peer:
    host: IPv4Address
