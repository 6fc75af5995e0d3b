from typing import TYPE_CHECKING

import startup

if TYPE_CHECKING:
    import client


def connect():
    return client.URL


print("loaded")
