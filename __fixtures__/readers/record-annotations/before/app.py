import typing
from decimal import Decimal
from ipaddress import IPv4Address
from typing import NamedTuple


class Pair(NamedTuple):
    count: int


class Row(typing.TypedDict):
    amount: Decimal


def ping(host: IPv4Address): ...
