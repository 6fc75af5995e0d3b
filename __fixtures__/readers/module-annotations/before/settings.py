from decimal import Decimal
from ipaddress import IPv4Address

LIMIT: Decimal = "2"


def ping(host: IPv4Address): ...
