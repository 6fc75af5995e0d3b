from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from pydantic import BaseModel

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Prices(BaseModel, extra="allow"):
    __pydantic_extra__: dict[str, Decimal]


def ping(host: IPv4Address): ...
