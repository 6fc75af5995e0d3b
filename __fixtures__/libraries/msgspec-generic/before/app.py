from decimal import Decimal
from ipaddress import IPv4Address
from typing import Generic, TypeVar

import attrs
import msgspec

T = TypeVar("T")


class Page(msgspec.Struct, Generic[T]):
    items: list[T]


@attrs.define
class Line:
    amount: Decimal


def ping(host: IPv4Address): ...
