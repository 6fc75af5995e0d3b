from ipaddress import IPv4Address
from uuid import UUID


def check(value: UUID):
    return value


def ping(host: IPv4Address): ...
