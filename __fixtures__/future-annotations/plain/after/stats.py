"""Small statistics."""

from __future__ import annotations


def mean(values: list[float]) -> float | None: ...
