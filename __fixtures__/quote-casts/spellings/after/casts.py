import ctypes
import typing as t
from typing import cast as narrow


def noisy():
    print("called")
    return int


print(t.cast("t.Literal['a']", "a"), narrow("int", 1), t.cast("list[int]", []))
print(f"{t.cast('int', 3)}", f'{t.cast("int", 4)}', f"{t.cast(t.Literal['b'], 'b')}", f"{t.cast(int, 5)=}")
print(t.cast(noisy(), 6), t.cast("int", 7), t.cast("""t.Literal["it's"]""", 8), t.cast(*[int, 9]))
print(ctypes.cast(ctypes.c_char_p(b"x"), ctypes.c_char_p).value)
print(
    t.cast(
        "dict[str, int]",
        {},
    )
)
