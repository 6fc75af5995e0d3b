"""Cards."""

from __future__ import annotations

import json
import statistics

from ..items import Item
from .fees import FEE


def pay():
    return json, statistics, Item, FEE
