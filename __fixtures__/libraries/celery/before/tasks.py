from decimal import Decimal
from ipaddress import IPv4Address

from celery import Celery, Task

from forms import Booking

app = Celery(broker="memory://")


@app.task(pydantic=True)
def charge(booking: Booking, rate: Decimal):
    return booking.nights * rate


class Patient(Task):
    def wait_for(self, host: IPv4Address): ...


@app.task(base=Patient)
def ping(host: IPv4Address):
    return host
