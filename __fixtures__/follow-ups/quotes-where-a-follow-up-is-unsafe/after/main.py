from typing import TYPE_CHECKING, Optional, get_type_hints

if TYPE_CHECKING:
    from fractions import Fraction


def read(limit: Optional[int]): ...


def half(share: "Fraction"): ...


print(get_type_hints(read))
