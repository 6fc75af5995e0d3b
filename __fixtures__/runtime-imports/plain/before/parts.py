from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction
    from uuid import UUID


def half(owner: UUID):
    return Fraction(1, 2)
