from ipaddress import IPv4Address

from pydantic import BaseModel, Field


class Peer:
    def __init__(self, host: IPv4Address): ...


def make(host: IPv4Address = None):
    return 1


class Config(BaseModel):
    kind: type[Peer] = Peer
    port: int = Field(default_factory=make)
