from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from pydantic import BaseModel

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Node(BaseModel):
    amount: "Decimal"
    children: list["Node"] = []


def ping(host: IPv4Address): ...
