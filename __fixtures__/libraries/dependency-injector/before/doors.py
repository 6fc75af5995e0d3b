from ipaddress import IPv4Address
from typing import Annotated

from dependency_injector.wiring import Provide


class Door:
    sign: Annotated[str, Provide["greeting"]]


def ping(host: IPv4Address): ...
