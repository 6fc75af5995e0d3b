from __future__ import annotations

from trace import traced
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@traced
def ping(host: IPv4Address): ...
