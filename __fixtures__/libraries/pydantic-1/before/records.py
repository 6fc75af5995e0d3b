from dataclasses import dataclass
from ipaddress import IPv4Address
from pathlib import Path


@dataclass
class Upload:
    where: Path


def ping(host: IPv4Address): ...
