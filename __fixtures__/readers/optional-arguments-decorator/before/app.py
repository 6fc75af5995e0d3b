from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address

from tools import tool


@tool
def book(day: date): ...
@tool(name="pay")
def pay(amount: Decimal): ...
def ping(host: IPv4Address): ...
