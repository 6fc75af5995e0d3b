from __future__ import annotations

from dataclasses import KW_ONLY, dataclass


@dataclass
class Box:
    _: KW_ONLY
    size: int = 1
