from __future__ import annotations

from typing import TYPE_CHECKING, List, Union

if TYPE_CHECKING:
    from fractions import Fraction


def grow(by: List[Fraction], limit: int | None) -> None: ...


def shrink(by: Union[int, str]) -> None: ...  # noqa: UP007
