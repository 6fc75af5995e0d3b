from __future__ import annotations

import typing as t

if t.TYPE_CHECKING:
    from fractions import Fraction


def half(part: Fraction) -> t.Any: ...
