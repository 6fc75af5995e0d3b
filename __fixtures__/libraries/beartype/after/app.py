from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from beartype import BeartypeConf, beartype

if TYPE_CHECKING:
    from ipaddress import IPv4Address

checked = beartype(conf=BeartypeConf(violation_type=TypeError))


@checked
def pay(amount: Decimal): ...


@checked
@dataclass
class Booking:
    day: date


def ping(host: IPv4Address): ...
