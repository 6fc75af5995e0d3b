from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from fastapi import BackgroundTasks, FastAPI

if TYPE_CHECKING:
    from ipaddress import IPv4Address

app = FastAPI()


@app.middleware("http")
async def pass_on(request, call_next) -> IPv4Address:
    return await call_next(request)


@app.exception_handler(KeyError)
def missing(request, error) -> IPv4Address: ...
def ping(host: IPv4Address): ...
@app.get("/")
def pay(amount: Decimal, tasks: BackgroundTasks):
    tasks.add_task(ping, None)
    return repr(amount)
