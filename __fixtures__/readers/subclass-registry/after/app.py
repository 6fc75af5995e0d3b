from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from base import Message

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Paid(Message):
    amount: Decimal


def ping(host: IPv4Address): ...
