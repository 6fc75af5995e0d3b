from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction  # exact
    from uuid import UUID

PLACES = 2


def book(account: "UUID", amount: "Fraction"): ...
