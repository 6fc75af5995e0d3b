from __future__ import annotations

from collections import defaultdict
from typing import Annotated, List, Literal

Implicit = List[int]

a: int | str | None
b: "tuple[type[int], ...]"
c: int
d: defaultdict[str, set]
e: Annotated[Literal["List"] | None, "Optional[int]"]
f: int | str
print(Implicit)
