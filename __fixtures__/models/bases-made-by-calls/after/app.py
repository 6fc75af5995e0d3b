from __future__ import annotations

from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING
from uuid import UUID

from base import BASES, Created, Typed, make_base

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payment(make_base()):
    amount: Decimal


class Booking(Typed):
    day: date


class Entry(Created):
    key: UUID


class Upload(*BASES):
    where: Path


def extend(base):
    class Extended(base):
        wait: timedelta

    return Extended


def ping(host: IPv4Address): ...
