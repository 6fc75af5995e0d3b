from decimal import Decimal
from ipaddress import IPv4Address

from base import BaseModel


class Payment(BaseModel):
    amount: Decimal


def ping(host: IPv4Address): ...
