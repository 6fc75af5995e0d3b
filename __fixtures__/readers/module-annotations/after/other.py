from datetime import date
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address

START: date = None
KINDS = dict(__annotations__)


def ping(host: "IPv4Address"): ...
