from __future__ import annotations

import functools
from typing import TYPE_CHECKING

from pydantic import computed_field

from records import Total

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Summed:
    @computed_field(alias="sum")
    @functools.cached_property
    def total(self) -> Total: ...


def ping(host: IPv4Address): ...
