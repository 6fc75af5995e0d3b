from __future__ import annotations

from flask.typing import ResponseValue

from flask import Request, request
from flask.views import View
from shop.cart import Cart


def show(view: View, asked: Request, cart: Cart) -> ResponseValue:
    return request
