from dataclasses import dataclass
from ipaddress import IPv4Address

from markers import Seed, Shared


@dataclass
class Peer:
    seed: Seed
    port: int
    count: Shared = 0


def ping(host: IPv4Address): ...
