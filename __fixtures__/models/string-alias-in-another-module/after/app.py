from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from pydantic import BaseModel

from aliases import Amounts

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def total(first: Decimal): ...


class Bill(BaseModel):
    amounts: Amounts


def ping(host: IPv4Address): ...
