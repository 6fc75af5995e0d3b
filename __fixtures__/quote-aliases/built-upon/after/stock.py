from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from fractions import Fraction

LIMIT = 3
Share: TypeAlias = "Fraction | int"
MaybeShare: TypeAlias = "Share | None"
Holder: TypeAlias = "Person | None"


class Person: ...
