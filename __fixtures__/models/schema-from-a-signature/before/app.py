from ipaddress import IPv4Address

from records import Line
from tools import tool


@tool
def order(line: Line): ...
def ping(host: IPv4Address): ...
