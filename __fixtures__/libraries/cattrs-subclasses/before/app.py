from ipaddress import IPv4Address
from pathlib import Path

import attrs


@attrs.define
class Event:
    name: str


@attrs.define
class Saved(Event):
    where: Path


def ping(host: IPv4Address): ...
