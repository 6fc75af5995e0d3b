from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING, get_type_hints

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Checked:
    def __setattr__(self, name, value):
        print(isinstance(value, get_type_hints(self.__class__)[name]))


class Payment(Checked):
    amount: Decimal

    def ping(self, host: IPv4Address): ...
