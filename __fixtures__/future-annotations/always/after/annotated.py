# A licence.

from __future__ import annotations

LIMIT: int = 1
