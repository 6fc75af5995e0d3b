from datetime import date
from ipaddress import IPv4Address

from pydantic import BaseModel


class Booking(BaseModel):
    created: date

    def date(self): ...


def ping(host: IPv4Address): ...
