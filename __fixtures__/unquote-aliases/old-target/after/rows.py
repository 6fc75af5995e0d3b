from __future__ import annotations

from typing import TYPE_CHECKING, List, Optional

if TYPE_CHECKING:
    from typing_extensions import TypeAlias

    Hidden: TypeAlias = "list[int]"

Row: TypeAlias = List[Optional[int]]
Builtin: TypeAlias = "list[int]"
Bar: TypeAlias = "int | None"
