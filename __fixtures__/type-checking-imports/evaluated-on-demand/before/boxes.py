from annotationlib import ForwardRef
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from uuid import UUID


class Box[Item, Price: Fraction = Decimal]: ...


def pack[Place = Path](owner: UUID): ...


print(Box[int], ForwardRef("UUID", module=__name__).evaluate())
