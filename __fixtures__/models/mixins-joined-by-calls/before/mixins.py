from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address


class Priced:
    amount: Decimal


class Dated:
    day: date


class Peer:
    host: IPv4Address
