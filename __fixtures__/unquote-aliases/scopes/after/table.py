from typing import TypeAlias


class Table:
    Width: TypeAlias = int | None
    Rows: TypeAlias = "list[Table]"

    def set(self): ...

    Keys: TypeAlias = "set[str]"


def build(list):
    Cell: TypeAlias = str | None
    Cells: TypeAlias = "list[str]"
