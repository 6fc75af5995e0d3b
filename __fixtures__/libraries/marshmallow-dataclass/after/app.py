from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING

from marshmallow import Schema, post_load

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Payment:
    amount: Decimal


class Peer(Schema):
    @post_load
    def finish(self, data, **options) -> IPv4Address:
        return data
