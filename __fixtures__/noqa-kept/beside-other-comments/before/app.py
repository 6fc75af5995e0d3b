from __future__ import annotations

from datetime import date, timedelta
from decimal import Decimal  # noqa: E402
from fractions import Fraction  # exact
from pathlib import Path  # noqa: TC003
from typing import get_type_hints
from uuid import (
    UUID,
    SafeUUID,
)
from zoneinfo import ZoneInfo


def read(a: date, b: Decimal, c: Fraction, d: Path, e: UUID, f: SafeUUID): ...


def unread(zone: ZoneInfo): ...


HINTS = get_type_hints(read), timedelta(1)
