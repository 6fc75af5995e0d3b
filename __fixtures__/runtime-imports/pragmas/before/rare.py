from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections import (  # noqa: TCH004
        Counter,
        deque,
    )
    from fractions import Fraction  # hintshift: ignore


def never_called():
    return Counter, deque, Fraction
