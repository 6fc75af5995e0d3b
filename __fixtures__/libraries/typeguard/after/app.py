from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

from typeguard import typechecked
from typing_extensions import TypedDict

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Entry(TypedDict):
    key: UUID


@typechecked
def pay(amount: Decimal): ...
@typechecked
def book(value):
    day: date = value
    return day


@typechecked
def find(entry: Entry): ...
def ping(host: IPv4Address): ...
