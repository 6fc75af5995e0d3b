from __future__ import annotations

from typing import TYPE_CHECKING

from flask import request

if TYPE_CHECKING:
    from flask.typing import ResponseValue

    from flask import Request
    from flask.views import View
    from shop.cart import Cart


def show(view: View, asked: Request, cart: Cart) -> ResponseValue:
    return request
