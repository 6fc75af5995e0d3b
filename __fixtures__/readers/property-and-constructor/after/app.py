from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Account:
    @property
    def balance(self) -> Decimal: ...


@dataclass
class Booking:
    day: date


def ping(host: "IPv4Address"): ...
