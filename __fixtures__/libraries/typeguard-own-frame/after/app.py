from decimal import Decimal
from typing import TYPE_CHECKING

from typeguard import check_argument_types

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def pay(amount: Decimal):
    return check_argument_types()


def ping(host: "IPv4Address"): ...
