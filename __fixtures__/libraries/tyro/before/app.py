from datetime import date
from ipaddress import IPv4Address
from pathlib import Path


class Store:
    def __init__(self, where: Path):
        self.where = where

    def ping(self, host: IPv4Address): ...


def pay(store: Store, day: date):
    print(repr(store.where), repr(day))
