from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    # Rates are exact.
    from numbers import Rational  # noqa: I300


def rate(share: Rational):
    return Fraction(share)
