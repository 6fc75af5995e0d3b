from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address

from beartype import BeartypeConf, beartype

checked = beartype(conf=BeartypeConf(violation_type=TypeError))


@checked
def pay(amount: Decimal): ...


@checked
@dataclass
class Booking:
    day: date


def ping(host: IPv4Address): ...
