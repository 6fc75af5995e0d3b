from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

from pydantic import BaseModel

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Account(BaseModel): ...


import billing


class Premium(billing.Billed):
    since: date


def ping(host: IPv4Address): ...
