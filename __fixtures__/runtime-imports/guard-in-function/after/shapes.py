from typing import TYPE_CHECKING, cast


def split():
    """Only one of the names is needed."""
    import json
    from decimal import Decimal

    if TYPE_CHECKING:
        from decimal import (
            Context,  # for the annotation
        )
    context: Context | None = None
    return Decimal(json.loads("3"), context)


def everything():
    import operator
    from fractions import Fraction

    return operator.truediv(Fraction(4), 5)


def on_one_line():
    from pathlib import Path

    if TYPE_CHECKING: pass; import os
    return cast(Path, "x")


class Letters:
    def first(self):
        import string

        if not TYPE_CHECKING:
            start = 0
        return string.ascii_lowercase[start]
