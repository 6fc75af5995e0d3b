from decimal import Decimal
from ipaddress import IPv4Address

from base import model


@model
class Payment:
    amount: Decimal


def ping(host: IPv4Address): ...
