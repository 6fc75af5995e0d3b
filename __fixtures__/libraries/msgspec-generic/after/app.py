from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING, Generic, TypeVar

import attrs
import msgspec

if TYPE_CHECKING:
    from ipaddress import IPv4Address

T = TypeVar("T")


class Page(msgspec.Struct, Generic[T]):
    items: list[T]


@attrs.define
class Line:
    amount: Decimal


def ping(host: IPv4Address): ...
