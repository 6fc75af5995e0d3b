from decimal import Decimal
from ipaddress import IPv4Address

from hooks import callback, tool


@tool
def pay(amount: Decimal): ...
@callback
def ping(host: IPv4Address): ...
