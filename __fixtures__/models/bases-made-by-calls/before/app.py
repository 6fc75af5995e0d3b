from datetime import date, timedelta
from decimal import Decimal
from ipaddress import IPv4Address
from pathlib import Path
from uuid import UUID

from base import BASES, Created, Typed, make_base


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
