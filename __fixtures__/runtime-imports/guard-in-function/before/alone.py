from typing import TYPE_CHECKING


def half():
    if TYPE_CHECKING:
        # Slow to load.
        from fractions import Fraction  # exact
    return Fraction(1, 2)
