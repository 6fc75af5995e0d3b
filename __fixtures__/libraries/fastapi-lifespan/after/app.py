from __future__ import annotations

import contextlib
from typing import TYPE_CHECKING

from fastapi import FastAPI

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@contextlib.asynccontextmanager
async def lifespan(app, host: IPv4Address = None):
    print("started")
    yield


app = FastAPI(lifespan=lifespan)
