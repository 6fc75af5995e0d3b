from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from tqdm.utils import envwrap

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Offer:
    price: Decimal


def book(day: date): ...


@envwrap("shop")
def discount(part: Fraction):
    return part


@dataclass
class Peer:
    host: "IPv4Address"
