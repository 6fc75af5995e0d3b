from __future__ import annotations

from typing import List

LIMITS: List[int] = []
