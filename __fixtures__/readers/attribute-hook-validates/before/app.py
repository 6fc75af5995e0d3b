from decimal import Decimal
from ipaddress import IPv4Address
from typing import get_type_hints


class Checked:
    def __setattr__(self, name, value):
        print(isinstance(value, get_type_hints(self.__class__)[name]))


class Payment(Checked):
    amount: Decimal

    def ping(self, host: IPv4Address): ...
