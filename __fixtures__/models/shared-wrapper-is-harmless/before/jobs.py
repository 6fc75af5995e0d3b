from ipaddress import IPv4Address

from wrap import timed


@timed("ping")
def ping(host: IPv4Address): ...
