from __future__ import annotations

__lazy_modules__ = ["decimal", "runner"]

from decimal import Decimal
from typing import TYPE_CHECKING

import runner
from hooks import Hook

if TYPE_CHECKING:
    from fractions import Fraction


def run(hook: Hook, price: Decimal, part: Fraction):
    return runner.run()
