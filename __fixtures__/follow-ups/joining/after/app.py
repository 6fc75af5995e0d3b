from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections import deque
    from fractions import Fraction


def spread(first: Fraction | None, rest: int) -> int: ...


def gather(
    first: deque[int] | None,
) -> int: ...
