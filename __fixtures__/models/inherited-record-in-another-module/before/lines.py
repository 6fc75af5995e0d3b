from datetime import date
from ipaddress import IPv4Address

from base import Priced


class Line(Priced):
    day: date


def ping(host: IPv4Address): ...
