from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

from base import Priced

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Line(Priced):
    day: date


def ping(host: IPv4Address): ...
