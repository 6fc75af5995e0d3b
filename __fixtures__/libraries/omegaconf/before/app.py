from dataclasses import dataclass
from ipaddress import IPv4Address
from pathlib import Path


@dataclass
class Config:
    where: Path = "a"


def ping(host: IPv4Address): ...
