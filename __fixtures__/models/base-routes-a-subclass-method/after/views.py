from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

from web import View

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Days(View):
    def show(self, day: date):
        return day.year

    def ping(self, host: IPv4Address): ...
