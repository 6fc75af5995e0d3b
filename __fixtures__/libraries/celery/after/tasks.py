from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from celery import Celery, Task

from forms import Booking

if TYPE_CHECKING:
    from ipaddress import IPv4Address

app = Celery(broker="memory://")


@app.task(pydantic=True)
def charge(booking: Booking, rate: Decimal):
    return booking.nights * rate


class Patient(Task):
    def wait_for(self, host: IPv4Address): ...


@app.task(base=Patient)
def ping(host: IPv4Address):
    return host
