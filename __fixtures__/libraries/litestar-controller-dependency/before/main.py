from litestar import Controller, Litestar, get
from litestar.testing import TestClient

import parts


class Years(Controller):
    dependencies = {"year": parts.year}

    @get("/")
    async def show(self, year: int) -> int:
        return year


print(TestClient(Litestar([Years])).get("/?day=2021-03-04").text)
