from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from uuid import UUID

if TYPE_CHECKING:
    from fractions import Fraction
else:
    Fraction = float

if TYPE_CHECKING:
    from pathlib import Path

    Paths = list[Path]

Clock = None

if TYPE_CHECKING:
    from datetime import time as Clock
