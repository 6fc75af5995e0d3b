from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

from injector import Module, inject, provider, singleton

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Clock:
    def __init__(self, day: date = None): ...


class Store:
    def __init__(self, where: Path = None): ...


@singleton
class Till:
    @inject
    def __init__(self, limit: Decimal, clock: Clock):
        self.limit = limit

    def ping(self, host: "IPv4Address"): ...


class Wiring(Module):
    def configure(self, binder):
        binder.bind(object, to=Store)

    @provider
    def name(self, wait: timedelta) -> str:
        return repr(wait)
