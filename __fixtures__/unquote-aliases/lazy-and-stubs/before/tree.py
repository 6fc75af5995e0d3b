from typing import Annotated, Literal

type Forest = "list[Tree]"
type Either[T] = "T" | "Tree"
type Side = Literal["Tree"]
type Depth = "Annotated[int, range(9)]"
type Half = "Tree | 'Forest'"


class Tree: ...
