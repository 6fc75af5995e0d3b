from ipaddress import IPv4Address

from typing_extensions import Required, TypedDict


class Options(TypedDict, total=False):
    depth: Required[int]


def ping(host: IPv4Address): ...
