from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from base import model

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@model
class Payment:
    amount: Decimal


def ping(host: IPv4Address): ...
