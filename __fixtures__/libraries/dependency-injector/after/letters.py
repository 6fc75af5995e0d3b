from typing import TYPE_CHECKING, Annotated

from dependency_injector.wiring import Provide, inject

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@inject
def opening(word: Annotated[str, Provide["greeting"]]):
    return word


def post(host: "IPv4Address"): ...
