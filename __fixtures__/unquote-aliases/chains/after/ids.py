from typing import NewType, TypeAlias

Serial = NewType("Serial", int)
Raw = bytes


class Tag: ...


Name: TypeAlias = str
MaybeName: TypeAlias = Name | None
Label: TypeAlias = Tag
AnyId: TypeAlias = Serial | Raw | Label | MaybeName
