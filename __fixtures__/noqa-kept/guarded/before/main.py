from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction  # noqa: TC004 (hintshift: must stay guarded)

    from plotting import Figure


def show(value, draw=False):
    if draw:
        return Figure(value)
    return value


def half():
    return Fraction(1, 2)


print(show(1))
