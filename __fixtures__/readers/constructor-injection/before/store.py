from decimal import Decimal
from ipaddress import IPv4Address


class Store:
    def __init__(self, limit: Decimal):
        self.limit = limit

    def ping(self, host: IPv4Address): ...
