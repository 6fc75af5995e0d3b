from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from fastapi import Request

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Quota:
    def __call__(self, request: Request) -> Decimal:
        return request.method


def share(whole, request: Request) -> Fraction:
    return whole


def ping(host: IPv4Address): ...
