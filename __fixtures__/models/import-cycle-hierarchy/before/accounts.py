from datetime import date
from ipaddress import IPv4Address

from pydantic import BaseModel


class Account(BaseModel): ...


import billing


class Premium(billing.Billed):
    since: date


def ping(host: IPv4Address): ...
