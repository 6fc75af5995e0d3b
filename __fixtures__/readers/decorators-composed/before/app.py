from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address

from tools import compose, describe, fold


@compose(describe)
def pay(amount: Decimal): ...
@fold(describe)
def book(day: date): ...
def ping(host: IPv4Address): ...
