from __future__ import annotations

from typing import TYPE_CHECKING

from pydantic import BaseModel, Field

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Peer:
    def __init__(self, host: IPv4Address): ...


def make(host: IPv4Address = None):
    return 1


class Config(BaseModel):
    kind: type[Peer] = Peer
    port: int = Field(default_factory=make)
