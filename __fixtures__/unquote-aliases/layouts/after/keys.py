from typing import Literal, TypeAlias

Joined: TypeAlias = int | str
Wrapped: TypeAlias = int | bytes
Remarked: TypeAlias = (
    int  # the usual
    | str  # from old files
)
Block: TypeAlias = dict[
    str,  # the name
    int,
]
Long: TypeAlias = (
    dict[str, tuple[int, float, complex]]
    | dict[bytes, tuple[int, float, complex]]
    | dict[int, tuple[int, float, complex]]
)
Escaped: TypeAlias = Literal["a", "\n", "#"]
Tail: TypeAlias = (
    int  # inside
)
Padded: TypeAlias = float  # outside
Control: TypeAlias = "Literal['\x07']"
