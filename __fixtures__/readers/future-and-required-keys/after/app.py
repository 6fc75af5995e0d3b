from typing import TYPE_CHECKING

from typing_extensions import Required, TypedDict

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Options(TypedDict, total=False):
    depth: Required[int]


def ping(host: "IPv4Address"): ...
