from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from fractions import Fraction


def halves(values):
    return cast("list[Fraction]", values)
