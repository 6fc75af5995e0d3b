from __future__ import annotations

LIMIT: int | None = None
