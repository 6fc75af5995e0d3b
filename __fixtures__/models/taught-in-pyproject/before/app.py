from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address

from vendor import Document, checked, timed


class Payment(Document):
    amount: Decimal


@checked
def book(day: date): ...
@timed
def ping(host: IPv4Address): ...
