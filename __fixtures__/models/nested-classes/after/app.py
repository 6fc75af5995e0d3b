from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from base import Schemas

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Payment(Schemas.Base):
    amount: Decimal

    class Peer:
        host: IPv4Address
