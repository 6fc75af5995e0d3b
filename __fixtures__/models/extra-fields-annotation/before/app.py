from decimal import Decimal
from ipaddress import IPv4Address

from pydantic import BaseModel


class Prices(BaseModel, extra="allow"):
    __pydantic_extra__: dict[str, Decimal]


def ping(host: IPv4Address): ...
