from typing import TYPE_CHECKING, Optional, TypeVar

if TYPE_CHECKING:
    from fractions import Fraction

T = TypeVar("T", bound="Optional[int]")


def half(share: "Fraction"): ...
