from __future__ import annotations

from decimal import Decimal  # noqa: TC003 (hintshift: read at run time)
from typing import TYPE_CHECKING, get_type_hints

if TYPE_CHECKING:
    from collections.abc import Iterator
    from fractions import Fraction


def price(amount: Decimal): ...


def shares() -> Iterator[Fraction]:
    from uuid import UUID  # noqa: TC003 (hintshift: a local import)

    def owner(key: UUID): ...

    yield from ()


print(get_type_hints(price))
