from dataclasses import dataclass
from typing import TYPE_CHECKING

from markers import Seed, Shared

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Peer:
    seed: Seed
    port: int
    count: Shared = 0


def ping(host: "IPv4Address"): ...
