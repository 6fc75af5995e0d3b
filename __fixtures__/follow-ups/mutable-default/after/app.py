from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def total(shares: Sequence["Fraction"] = []): ...
