from datetime import date
from ipaddress import IPv4Address

from litestar.handlers import WebsocketListener


class Counter(WebsocketListener):
    path = "/"

    def on_receive(self, data: list[date]) -> str:
        return str(len(data))

    def ping(self, host: IPv4Address): ...
