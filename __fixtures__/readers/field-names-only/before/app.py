from dataclasses import dataclass
from ipaddress import IPv4Address


@dataclass
class Peer:
    host: IPv4Address
