from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Size(NamedTuple):
    width: int


def ping(host: "IPv4Address"): ...
