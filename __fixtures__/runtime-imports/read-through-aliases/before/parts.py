from typing import TYPE_CHECKING, List, TypeAlias, get_type_hints

if TYPE_CHECKING:
    from decimal import Decimal
    from fractions import Fraction
    from uuid import UUID

Part: TypeAlias = "Fraction | None"
Prices = List["Decimal"]
Unread: TypeAlias = "UUID | None"


def split(part: Part, prices: Prices): ...


def count():
    return len(get_type_hints(split))
