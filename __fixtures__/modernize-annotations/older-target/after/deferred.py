from __future__ import annotations

from typing import Optional, get_type_hints


def read(limit: Optional[int]): ...


def unread(limit: str | None): ...


HINTS = get_type_hints(read)
