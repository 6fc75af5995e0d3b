from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from base import Plugin, command

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Bank(Plugin):
    @command
    def pay(self, amount: Decimal): ...


def ping(host: IPv4Address): ...
