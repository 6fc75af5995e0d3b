from __future__ import annotations

from typing import Any
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .routes import Route
    from ..cart import Cart


def show(route: Route, cart: Cart) -> Any:
    return route, cart
