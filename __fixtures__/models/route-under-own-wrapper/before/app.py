from datetime import date
from ipaddress import IPv4Address

from fastapi import FastAPI

from wrap import logged

app = FastAPI()


@app.get("/")
@logged
def book(day: date):
    return day.year


def ping(host: IPv4Address): ...
