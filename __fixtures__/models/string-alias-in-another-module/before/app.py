from decimal import Decimal
from ipaddress import IPv4Address

from pydantic import BaseModel

from aliases import Amounts


def total(first: Decimal): ...


class Bill(BaseModel):
    amounts: Amounts


def ping(host: IPv4Address): ...
