from __future__ import annotations

from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING
from uuid import UUID

from web import get, router, site

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@router.post("/a")
def pay(amount: Decimal): ...
@get("/b")
def book(day: date): ...
@site.app.put("/c")
def find(key: UUID): ...
def install(target):
    @target.api_route("/d", methods=["GET"])
    def save(where: Path): ...


def ping(host: IPv4Address): ...
