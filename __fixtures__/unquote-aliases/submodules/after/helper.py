from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from geo.points import Point


def norm(point: Point) -> float:
    return 0.0
