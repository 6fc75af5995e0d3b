from ipaddress import IPv4Address
from typing import NamedTuple


class Size(NamedTuple):
    width: int


def ping(host: IPv4Address): ...
