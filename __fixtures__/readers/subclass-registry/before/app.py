from decimal import Decimal
from ipaddress import IPv4Address

from base import Message


class Paid(Message):
    amount: Decimal


def ping(host: IPv4Address): ...
