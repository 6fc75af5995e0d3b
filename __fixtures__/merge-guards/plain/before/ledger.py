from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from uuid import UUID

PLACES = 2

if TYPE_CHECKING:
    from fractions import Fraction  # exact


def book(account: "UUID", amount: "Fraction"): ...
