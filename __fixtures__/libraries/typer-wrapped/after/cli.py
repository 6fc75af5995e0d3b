from pathlib import Path
from typing import TYPE_CHECKING

import typer

from wrap import synchronous

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class App(typer.Typer):
    def task(self, function):
        return self.command()(synchronous(function))


app = App()


@app.task
async def save(where: Path):
    print(repr(where))


def ping(host: "IPv4Address"): ...
