from __future__ import annotations

import datetime
import uuid
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import uuid
    from datetime import datetime
    from decimal import Decimal
    from fractions import Fraction


def price(share: Fraction, owner: uuid.UUID, day: datetime) -> Decimal:
    return Decimal(1)
