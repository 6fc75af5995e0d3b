from ipaddress import IPv4Address
from pathlib import Path
from typing import Annotated
from uuid import UUID

import typer

from checks import check

app = typer.Typer()


@app.callback()
def start(where: Path = "a"):
    print(repr(where))


def find(key: Annotated[UUID, typer.Option(callback=check)]):
    print(repr(key))


app.command("find")(find)


def ping(host: IPv4Address): ...
