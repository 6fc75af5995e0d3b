from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Pair(NamedTuple):
    day: date


def ping(host: IPv4Address): ...
