from typing import TYPE_CHECKING

from records import Line
from tools import tool

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@tool
def order(line: Line): ...
def ping(host: "IPv4Address"): ...
