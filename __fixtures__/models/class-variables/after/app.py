from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

from pydantic import BaseModel

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payment(BaseModel):
    _count: ClassVar[int] = 3

    def ping(self, host: IPv4Address): ...
