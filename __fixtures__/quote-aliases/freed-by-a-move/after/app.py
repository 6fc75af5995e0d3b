from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shares import Share


def half(share: Share): ...
