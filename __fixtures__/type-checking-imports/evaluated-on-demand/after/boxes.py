from annotationlib import ForwardRef
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

if TYPE_CHECKING:
    from fractions import Fraction
    from pathlib import Path


class Box[Item, Price: Fraction = Decimal]: ...


def pack[Place = Path](owner: UUID): ...


print(Box[int], ForwardRef("UUID", module=__name__).evaluate())
