from decimal import Decimal
from ipaddress import IPv4Address

from bus import bus


@bus.on("paid")
def paid(amount: Decimal): ...
def ping(host: IPv4Address): ...
