from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from core import Base

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payment(Base):
    amount: Decimal


def ping(host: IPv4Address): ...
