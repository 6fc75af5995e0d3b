from datetime import date
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


async def year(day: date) -> int:
    return day.year


def ping(host: "IPv4Address"): ...
