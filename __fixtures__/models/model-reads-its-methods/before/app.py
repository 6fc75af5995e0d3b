from decimal import Decimal
from ipaddress import IPv4Address

from base import Tool


class Pay(Tool):
    def run(self, amount: Decimal): ...
    def ping(self, host: IPv4Address): ...
