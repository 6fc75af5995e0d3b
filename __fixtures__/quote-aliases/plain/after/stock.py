from typing import TYPE_CHECKING, Literal, TypeAlias

if TYPE_CHECKING:
    from fractions import Fraction

Share: TypeAlias = "Fraction | Literal['all']"
