from ipaddress import IPv4Address
from typing import ClassVar

from pydantic import BaseModel


class Payment(BaseModel):
    _count: ClassVar[int] = 3

    def ping(self, host: IPv4Address): ...
