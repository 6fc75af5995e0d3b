from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from pathlib import Path
from uuid import UUID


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
