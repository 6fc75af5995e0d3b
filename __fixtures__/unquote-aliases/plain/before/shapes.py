from typing import Annotated, Literal, TypeAlias

Length: TypeAlias = "int | float"
Outline: TypeAlias = list["Length"]
Unit: TypeAlias = "Literal['float']"
Angle: TypeAlias = Annotated["float", "int"]
Group: TypeAlias = "list[Group] | Outline"
