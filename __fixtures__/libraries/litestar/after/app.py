from pathlib import Path
from typing import TYPE_CHECKING

from litestar import Controller, Litestar, post
from litestar.di import Provide
from litestar.dto import DataclassDTO

from parts import Line, number, year

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Orders(Controller):
    dependencies = {"year": Provide(year)}

    @post("/", dto=DataclassDTO[Line])
    async def add(self, data: Line, year: int, number: int, where: Path) -> str:
        return f"{data} {year} {number} {where!r}"

    def ping(self, host: "IPv4Address"): ...


app = Litestar([Orders], dependencies={"number": number})
