from __future__ import annotations

LIMITS: list[int] = []
