from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from myapp.main import app, metrics

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@app.route("/")
def pay(amount: Decimal): ...
@metrics.timed
def ping(host: IPv4Address): ...
