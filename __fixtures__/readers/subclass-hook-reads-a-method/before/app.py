from decimal import Decimal
from ipaddress import IPv4Address

from base import Handler


class Payments(Handler):
    def handle(self, amount: Decimal): ...
    def ping(self, host: IPv4Address): ...
