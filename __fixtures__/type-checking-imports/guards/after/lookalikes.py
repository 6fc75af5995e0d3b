from __future__ import annotations

import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction

if TYPE_CHECKING or sys.maxsize:
    from uuid import UUID

if False:
    from pathlib import Path


def half(part: Fraction, owner: UUID, place: "Path"): ...
