from decimal import Decimal
from ipaddress import IPv4Address

from base import Schemas


class Payment(Schemas.Base):
    amount: Decimal

    class Peer:
        host: IPv4Address
