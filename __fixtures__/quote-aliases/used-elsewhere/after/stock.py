from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from uuid import UUID

Share: TypeAlias = Fraction | int
Owner: TypeAlias = "UUID | None"
