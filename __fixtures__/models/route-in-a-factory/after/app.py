from typing import TYPE_CHECKING, Annotated

from fastapi import Depends, FastAPI

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def create_app():
    app = FastAPI()

    def user():
        return "ann"

    @app.get("/")
    def show(name: Annotated[str, Depends(user)]):
        return name

    return app


def ping(host: "IPv4Address"): ...
