from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from fractions import Fraction
    from uuid import UUID

Share: TypeAlias = Fraction | int
Owner: TypeAlias = UUID | None
