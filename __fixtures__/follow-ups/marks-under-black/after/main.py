from __future__ import annotations

from decimal import (  # noqa: TC003 (hintshift: read at run time)
    Decimal,
)
from typing import TYPE_CHECKING, get_type_hints

if TYPE_CHECKING:
    from fractions import Fraction


def price(amount: Decimal): ...


def half(share: Fraction):
    from uuid import (  # noqa: TC003 (hintshift: a local import)
        UUID,
    )

    def owner(key: UUID): ...


print(get_type_hints(price))
