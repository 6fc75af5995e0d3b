from decimal import Decimal
from typing import TYPE_CHECKING
lazy import collections.abc
lazy from decimal import Context  # money

if TYPE_CHECKING:
    from _typeshed import StrPath

ZERO = Decimal(0)


def save(where: StrPath, rows: collections.abc.Sized, context: Context): ...
