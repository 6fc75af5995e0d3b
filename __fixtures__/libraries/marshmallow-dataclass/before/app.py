from dataclasses import dataclass
from decimal import Decimal
from ipaddress import IPv4Address

from marshmallow import Schema, post_load


@dataclass
class Payment:
    amount: Decimal


class Peer(Schema):
    @post_load
    def finish(self, data, **options) -> IPv4Address:
        return data
