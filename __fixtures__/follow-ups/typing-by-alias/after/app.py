from __future__ import annotations

import os
import typing as t

if t.TYPE_CHECKING:
    from fractions import Fraction


def half(share: Fraction):
    return os.sep
