from __future__ import annotations

from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from fractions import Fraction


def half(share: Fraction):
    return cast("int | None", share)
