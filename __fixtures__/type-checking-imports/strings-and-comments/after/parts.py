from decimal import Decimal
from typing import TYPE_CHECKING, Annotated, Literal, TypeVar

if TYPE_CHECKING:
    from datetime import date
    from fractions import Fraction
    from uuid import UUID

Key = TypeVar("Key", bound="UUID")


def half(a: Literal["Decimal"], b: Annotated[int, "Decimal"], c: "list['Fraction']"):
    day = None  # type: date
