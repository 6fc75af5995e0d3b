from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from pydantic import BaseModel

if TYPE_CHECKING:
    from decimal import Decimal

if "--validate" in sys.argv:

    class Base(BaseModel): ...

else:

    class Base: ...


class Order(Base):
    total: Decimal


print(Order().__class__.__name__)
