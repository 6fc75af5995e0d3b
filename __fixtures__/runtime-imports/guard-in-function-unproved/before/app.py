from typing import TYPE_CHECKING, cast


def annotated():
    if TYPE_CHECKING:
        from decimal import Decimal
    price: Decimal = cast("Decimal", 1)
    return price


def conditional(exact=False):
    if TYPE_CHECKING:
        from fractions import Fraction
    return Fraction(1, 2) if exact else 0.5


def replaced():
    if TYPE_CHECKING:
        from decimal import Decimal
    else:
        Decimal = float
    return Decimal(2)


def caught():
    if TYPE_CHECKING:
        from uuid import UUID
    try:
        return UUID
    except NameError:
        return None


def set_from_within():
    if TYPE_CHECKING:
        import json

    def load():
        nonlocal json
        json = "loaded"

    load()
    return json
