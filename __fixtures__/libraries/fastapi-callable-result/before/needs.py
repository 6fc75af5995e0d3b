from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from ipaddress import IPv4Address

from fastapi import Request


class Quota:
    def __call__(self, request: Request) -> Decimal:
        return request.method


def share(whole, request: Request) -> Fraction:
    return whole


def ping(host: IPv4Address): ...
