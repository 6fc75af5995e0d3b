from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from plotting import Figure  # noqa: TC004 (hintshift: must stay guarded)


def show(value, draw=False):
    if draw:
        return Figure(value)
    return value


def half():
    return Fraction(1, 2)


print(show(1))
