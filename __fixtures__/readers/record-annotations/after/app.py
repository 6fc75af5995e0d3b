import typing
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Pair(NamedTuple):
    count: int


class Row(typing.TypedDict):
    amount: Decimal


def ping(host: "IPv4Address"): ...
