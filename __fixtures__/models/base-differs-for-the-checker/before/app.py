from decimal import Decimal
from ipaddress import IPv4Address

from base import Base


class Payment(Base):
    amount: Decimal


def ping(host: IPv4Address): ...
