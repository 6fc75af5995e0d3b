from __future__ import annotations

from typing import TYPE_CHECKING
from uuid import UUID

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def as_key(value) -> UUID:
    return value


def ping(host: IPv4Address): ...
