"""Cards."""

from __future__ import annotations

__lazy_modules__ = [
    "json",
    "statistics",
    f"{(__spec__.parent or '').rsplit('.', 1)[0]}.items",
    f"{__spec__.parent}.fees",
]

import json
import statistics

from ..items import Item
from .fees import FEE


def pay():
    return json, statistics, Item, FEE
