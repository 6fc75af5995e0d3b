from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address

Unit = int


def scale(by: Unit): ...


Unit = str


def ping(host: "IPv4Address"): ...
