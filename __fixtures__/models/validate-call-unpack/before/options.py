from decimal import Decimal
from ipaddress import IPv4Address

from typing_extensions import TypedDict


class Options(TypedDict):
    amount: Decimal


def ping(host: IPv4Address): ...
