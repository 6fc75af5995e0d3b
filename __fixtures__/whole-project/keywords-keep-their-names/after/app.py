from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def parse(amount: Decimal): ...
def finish(share: Fraction): ...
