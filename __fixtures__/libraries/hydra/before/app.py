from dataclasses import dataclass
from ipaddress import IPv4Address
from pathlib import Path


@dataclass
class Logs:
    folder: Path | None = None


@dataclass
class Peer:
    host: IPv4Address
