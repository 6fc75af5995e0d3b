from datetime import date
from typing import TYPE_CHECKING

from fastapi import FastAPI

from wrap import logged

if TYPE_CHECKING:
    from ipaddress import IPv4Address

app = FastAPI()


@app.get("/")
@logged
def book(day: date):
    return day.year


def ping(host: "IPv4Address"): ...
