from __future__ import annotations

import functools
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Printer:
    @functools.singledispatchmethod
    def show(self, value):
        return "any"

    @show.register
    def _(self, value: Decimal):
        return "money"

    @functools.singledispatchmethod
    @classmethod
    def make(cls, value):
        return "any"

    @make.register
    @classmethod
    def _(cls, value: date):
        return "day"

    def ping(self, host: IPv4Address): ...
