from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections import UserDict
    from decimal import Decimal
    from fractions import Fraction
    from pathlib import Path
    from uuid import UUID


class Table(UserDict if TYPE_CHECKING else dict): ...


def check(value):
    if TYPE_CHECKING and isinstance(value, Decimal):
        return 1
    if not TYPE_CHECKING:
        return 2
    return Fraction(value)


def probe():
    try:
        return Path
    except NameError:
        key: UUID = None
        return key
