from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Service:
    host: IPv4Address

    def ping(self, host: IPv4Address):
        return "pong"


def service() -> Service:
    return Service()
