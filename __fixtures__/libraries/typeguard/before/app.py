from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from uuid import UUID

from typeguard import typechecked
from typing_extensions import TypedDict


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
