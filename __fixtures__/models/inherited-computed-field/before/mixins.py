import functools
from ipaddress import IPv4Address

from pydantic import computed_field

from records import Total


class Summed:
    @computed_field(alias="sum")
    @functools.cached_property
    def total(self) -> Total: ...


def ping(host: IPv4Address): ...
