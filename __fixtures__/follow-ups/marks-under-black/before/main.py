from decimal import Decimal
from fractions import Fraction
from typing import get_type_hints


def price(amount: Decimal): ...


def half(share: Fraction):
    from uuid import UUID

    def owner(key: UUID): ...


print(get_type_hints(price))
