from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def test_double(amount: Decimal):
    assert amount * 2 == 14


class TestParts:
    def test_whole(self, part: Fraction):
        assert part.denominator == 1


def ping(host: IPv4Address): ...
