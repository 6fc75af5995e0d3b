from typing import TYPE_CHECKING

if TYPE_CHECKING:
    # For money.
    from decimal import Decimal
    from fractions import Fraction

PLACES = 2
