from __future__ import annotations

import typing as t
from typing import Annotated, DefaultDict, List, Literal, Optional, Union

Implicit = List[int]

a: Optional[Union[int, None, "str"]]
b: "t.Tuple[t.Type[int], ...]"
c: Union[int]
d: DefaultDict[str, t.Set]
e: Annotated[Optional[Literal["List"]], "Optional[int]"]
f: Union[
    int,
    str,
]
print(Implicit)
