from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from pydantic import BaseModel, PrivateAttr

if TYPE_CHECKING:
    from fractions import Fraction
    from ipaddress import IPv4Address


class Payment(BaseModel):
    amount: Decimal
    _peer: IPv4Address = PrivateAttr(default=None)

    def split(self, part: Fraction): ...
