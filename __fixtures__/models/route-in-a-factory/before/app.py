from ipaddress import IPv4Address
from typing import Annotated

from fastapi import Depends, FastAPI


def create_app():
    app = FastAPI()

    def user():
        return "ann"

    @app.get("/")
    def show(name: Annotated[str, Depends(user)]):
        return name

    return app


def ping(host: IPv4Address): ...
