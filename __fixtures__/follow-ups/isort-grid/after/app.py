from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import (Iterator,
                                 Mapping, Set)


def keys(table: Mapping, skip: Set) -> Iterator: ...
