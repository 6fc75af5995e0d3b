from datetime import date
from typing import TYPE_CHECKING

from litestar.handlers import WebsocketListener

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Counter(WebsocketListener):
    path = "/"

    def on_receive(self, data: list[date]) -> str:
        return str(len(data))

    def ping(self, host: "IPv4Address"): ...
