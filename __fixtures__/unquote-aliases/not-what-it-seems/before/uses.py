from typing import TYPE_CHECKING, Annotated, Callable, Concatenate, Optional, TypeAlias

from compat import Matrix, Vector

if TYPE_CHECKING:
    from typed import Box
else:
    from plain import Box


class Gone: ...


del Gone

A: TypeAlias = "Matrix | None"
B: TypeAlias = "Vector | None"
C: TypeAlias = "Box[int]"
E: TypeAlias = "list[Gone]"
F: TypeAlias = "Optional[Annotated[int, {'unit': 'm'}]]"
G: TypeAlias = "Callable[Concatenate[int, ...], str]"
H: TypeAlias = "None | None"
