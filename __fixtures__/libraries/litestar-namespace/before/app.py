from datetime import timedelta
from ipaddress import IPv4Address

from litestar import get


@get("/")
async def kind(wait: timedelta) -> str:
    return type(wait).__name__


def ping(host: IPv4Address): ...
