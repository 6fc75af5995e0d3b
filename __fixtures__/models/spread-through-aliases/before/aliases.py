from typing import Annotated, NewType, TypeAlias, TypeVar

from typing_extensions import TypeAliasType

from records import Key, Line, Slot, Upload

Lines: TypeAlias = Annotated[list[Line] | None, "lines"]
Slots = TypeAliasType("Slots", "list[Slot]")
OrderKey = NewType("OrderKey", Key)
U = TypeVar("U", bound=Upload)
