from collections import OrderedDict
from typing import TYPE_CHECKING, Callable, Literal, Optional

if TYPE_CHECKING:
    import pathlib
    from collections import deque
    from fractions import Fraction


def half(
    a: Optional["Fraction"],
    b: "Fraction | Literal['all']",
    c: "deque[Fraction]",
    d: Callable[["Fraction"], "pathlib.Path"],
    *e: "Fraction",
) -> list["Fraction"] | None:
    seen: Fraction = OrderedDict()
