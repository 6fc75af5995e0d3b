from collections.abc import Sequence
from types import TracebackType
from typing import TYPE_CHECKING, Optional

if TYPE_CHECKING:
    from fractions import Fraction


def total(shares: Sequence["Fraction"] = []): ...


class Till:
    def __exit__(self, kind: object, error: object, trace: Optional[TracebackType]): ...
