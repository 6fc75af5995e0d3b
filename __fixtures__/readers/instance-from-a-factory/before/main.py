import asyncio
from typing import get_type_hints

import app


def kinds(value):
    return get_type_hints(type(value))


async def show():
    print(kinds(await app.fetch()))


print(kinds(app.Payment.free()))
asyncio.run(show())
