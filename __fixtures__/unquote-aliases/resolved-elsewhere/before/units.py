from typing import TypeAlias


class Unit: ...


Units: TypeAlias = list["Unit"]
