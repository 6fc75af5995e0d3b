from decimal import Decimal
from fractions import Fraction
from ipaddress import IPv4Address

from pydantic import BaseModel, PrivateAttr


class Payment(BaseModel):
    amount: Decimal
    _peer: IPv4Address = PrivateAttr(default=None)

    def split(self, part: Fraction): ...
