from decimal import Decimal
from fractions import Fraction
from ipaddress import IPv4Address


def test_double(amount: Decimal):
    assert amount * 2 == 14


class TestParts:
    def test_whole(self, part: Fraction):
        assert part.denominator == 1


def ping(host: IPv4Address): ...
