from typing import TYPE_CHECKING, cast


def split():
    """Only one of the names is needed."""
    if TYPE_CHECKING:
        import json
        from decimal import (
            Context,  # for the annotation
            Decimal,
        )
    context: Context | None = None
    return Decimal(json.loads("3"), context)


def everything():
    if TYPE_CHECKING:
        import operator
        from fractions import Fraction

    return operator.truediv(Fraction(4), 5)


def on_one_line():
    if TYPE_CHECKING: from pathlib import Path; import os
    return cast(Path, "x")


class Letters:
    def first(self):
        if not TYPE_CHECKING:
            start = 0
        else:
            import string
        return string.ascii_lowercase[start]
