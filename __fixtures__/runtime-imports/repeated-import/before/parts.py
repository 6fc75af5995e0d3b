from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction
    from uuid import UUID

PLACES = 2

if TYPE_CHECKING:
    from fractions import Fraction


def whole(owner: "UUID"):
    return Fraction(1)
