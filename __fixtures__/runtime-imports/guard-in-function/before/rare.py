from typing import TYPE_CHECKING


def stub_only():
    if TYPE_CHECKING:
        from _typeshed import StrPath
    return StrPath


def further_condition():
    if TYPE_CHECKING:
        if __debug__:
            from decimal import Decimal
    return Decimal
