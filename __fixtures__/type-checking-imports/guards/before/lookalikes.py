import sys
from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING or sys.maxsize:
    from uuid import UUID

if False:
    from pathlib import Path


def half(part: Fraction, owner: UUID, place: "Path"): ...
