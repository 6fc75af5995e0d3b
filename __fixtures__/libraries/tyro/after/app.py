from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Store:
    def __init__(self, where: Path):
        self.where = where

    def ping(self, host: "IPv4Address"): ...


def pay(store: Store, day: date):
    print(repr(store.where), repr(day))
