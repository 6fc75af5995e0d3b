from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import attrs

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@attrs.define
class Event:
    name: str


@attrs.define
class Saved(Event):
    where: Path


def ping(host: IPv4Address): ...
