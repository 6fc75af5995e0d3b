from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def double(amount: Decimal):
    """Twice as much."""


def ping(host: "IPv4Address"): ...
