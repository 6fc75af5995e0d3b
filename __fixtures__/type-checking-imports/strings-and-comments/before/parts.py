from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Literal, TypeVar
from uuid import UUID

Key = TypeVar("Key", bound="UUID")


def half(a: Literal["Decimal"], b: Annotated[int, "Decimal"], c: "list['Fraction']"):
    day = None  # type: date
