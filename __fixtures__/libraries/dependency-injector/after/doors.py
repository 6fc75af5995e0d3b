from typing import TYPE_CHECKING, Annotated

from dependency_injector.wiring import Provide

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Door:
    sign: Annotated[str, Provide["greeting"]]


def ping(host: "IPv4Address"): ...
