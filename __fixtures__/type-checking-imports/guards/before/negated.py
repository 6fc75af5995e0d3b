from fractions import Fraction
from typing import TYPE_CHECKING

if not TYPE_CHECKING:
    Key = str
else:
    from uuid import UUID as Key


def half(part: Fraction, owner: Key): ...
