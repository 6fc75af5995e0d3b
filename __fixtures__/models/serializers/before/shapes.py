from ipaddress import IPv4Address
from uuid import UUID


def as_key(value) -> UUID:
    return value


def ping(host: IPv4Address): ...
