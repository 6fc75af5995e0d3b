from datetime import date, timedelta
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Paging:
    def __init__(self, wait: timedelta):
        self.wait = wait

    @classmethod
    def of(cls, day: date):
        return day


class Slow(Paging): ...


def ping(host: "IPv4Address"): ...
