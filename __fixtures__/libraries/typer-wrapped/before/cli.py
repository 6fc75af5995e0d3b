from ipaddress import IPv4Address
from pathlib import Path

import typer

from wrap import synchronous


class App(typer.Typer):
    def task(self, function):
        return self.command()(synchronous(function))


app = App()


@app.task
async def save(where: Path):
    print(repr(where))


def ping(host: IPv4Address): ...
