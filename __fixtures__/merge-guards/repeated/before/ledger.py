import typing
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction

PLACES = 2

if typing.TYPE_CHECKING:
    # For money.
    from decimal import Decimal
    from fractions import Fraction
