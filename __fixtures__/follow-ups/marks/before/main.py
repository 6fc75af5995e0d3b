from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import get_type_hints


def price(amount: Decimal): ...


def shares() -> Iterator[Fraction]:
    from uuid import UUID

    def owner(key: UUID): ...

    yield from ()


print(get_type_hints(price))
