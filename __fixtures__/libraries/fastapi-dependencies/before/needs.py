from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from ipaddress import IPv4Address
from pathlib import Path
from uuid import UUID


def scope(key: UUID): ...


class Limit:
    def __call__(self, most: Decimal): ...


def dated():
    def check(day: date): ...

    return check


@dataclass
class Paging:
    wait: timedelta


def real(): ...
def fake(where: Path):
    return repr(where)


def ping(host: IPv4Address): ...
