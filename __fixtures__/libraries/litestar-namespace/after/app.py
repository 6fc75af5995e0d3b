from datetime import timedelta
from typing import TYPE_CHECKING

from litestar import get

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@get("/")
async def kind(wait: timedelta) -> str:
    return type(wait).__name__


def ping(host: "IPv4Address"): ...
