from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import collections.abc
    from decimal import Context, Decimal  # money

    from _typeshed import StrPath

ZERO = Decimal(0)


def save(where: StrPath, rows: collections.abc.Sized, context: Context): ...
