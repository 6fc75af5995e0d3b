from __future__ import annotations

from typing import TYPE_CHECKING

from wrap import timed

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@timed("ping")
def ping(host: IPv4Address): ...
