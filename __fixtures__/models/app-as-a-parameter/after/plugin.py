from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def setup(app):
    @app.get("/")
    def book(day: date):
        return day.year


def ping(host: IPv4Address): ...
