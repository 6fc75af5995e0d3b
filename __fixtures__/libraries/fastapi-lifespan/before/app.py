import contextlib
from ipaddress import IPv4Address

from fastapi import FastAPI


@contextlib.asynccontextmanager
async def lifespan(app, host: IPv4Address = None):
    print("started")
    yield


app = FastAPI(lifespan=lifespan)
