from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING
from uuid import UUID

if TYPE_CHECKING:
    from ipaddress import IPv4Address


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


def ping(host: "IPv4Address"): ...
