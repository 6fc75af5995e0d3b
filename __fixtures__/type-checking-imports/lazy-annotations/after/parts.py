from typing import TYPE_CHECKING
lazy from uuid import UUID

if TYPE_CHECKING:
    from fractions import Fraction
    from pathlib import Path

type Place = Path | str


def half[T: Fraction](part: T, owner: UUID) -> Fraction: ...
