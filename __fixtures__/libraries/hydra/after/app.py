from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Logs:
    folder: Path | None = None


@dataclass
class Peer:
    host: IPv4Address
