from __future__ import annotations

from typing import TYPE_CHECKING

from fastapi import FastAPI

if TYPE_CHECKING:
    from ipaddress import IPv4Address

app = FastAPI()


def ping(host: IPv4Address): ...
def pick(table):
    return table.get("a", ping)
