from datetime import date
from typing import TYPE_CHECKING

from pydantic import BaseModel

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Booking(BaseModel):
    created: date

    def date(self): ...


def ping(host: "IPv4Address"): ...
