#!/usr/bin/env python
"""Cards."""

from __future__ import annotations

__lazy_modules__ = [
    "decimal",
    "json",
    f"{(__spec__.parent or '').rsplit('.', 1)[0]}.items",
    f"{__spec__.parent}",
    f"{__spec__.parent}.fees",
]

# For the receipts.
import json
from decimal import Decimal

from ..items import Item
from . import fees
from .fees import FEE


def pay():
    return json.dumps([str(Decimal(FEE)), Item.__name__, fees.FEE])
