from __future__ import annotations

__lazy_modules__ = ["json"]

import json
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def show(part: Fraction):
    return json.dumps(1)
