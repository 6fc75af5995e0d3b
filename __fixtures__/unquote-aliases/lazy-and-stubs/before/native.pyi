from typing import TypeAlias

Cursor: TypeAlias = "Handle[int] | None"

class Handle[T]: ...
