from fractions import Fraction
from pathlib import Path
lazy from uuid import UUID

type Place = Path | str


def half[T: Fraction](part: T, owner: UUID) -> Fraction: ...
