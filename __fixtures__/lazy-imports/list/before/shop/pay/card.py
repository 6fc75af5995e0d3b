#!/usr/bin/env python
"""Cards."""

from __future__ import annotations

# For the receipts.
import json
from decimal import Decimal

from ..items import Item
from . import fees
from .fees import FEE


def pay():
    return json.dumps([str(Decimal(FEE)), Item.__name__, fees.FEE])
