from ipaddress import IPv4Address
from typing import Annotated

from dependency_injector.wiring import Provide, inject


@inject
def opening(word: Annotated[str, Provide["greeting"]]):
    return word


def post(host: IPv4Address): ...
