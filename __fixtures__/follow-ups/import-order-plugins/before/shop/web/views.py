from typing import Any

from .routes import Route
from ..cart import Cart


def show(route: Route, cart: Cart) -> Any:
    return route, cart
