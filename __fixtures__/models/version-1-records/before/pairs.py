from datetime import date
from ipaddress import IPv4Address
from typing import NamedTuple


class Pair(NamedTuple):
    day: date


def ping(host: IPv4Address): ...
