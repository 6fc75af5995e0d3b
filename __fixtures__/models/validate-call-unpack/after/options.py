from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from typing_extensions import TypedDict

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Options(TypedDict):
    amount: Decimal


def ping(host: IPv4Address): ...
