from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address

from base import Record, Row


class Payment(Record):
    amount: Decimal


class Booking(Row):
    day: date


class Peer:
    host: IPv4Address
