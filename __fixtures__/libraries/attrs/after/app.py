from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

import attrs

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@attrs.define
class Payment:
    amount: Decimal


@attrs.frozen
class Booking:
    day: date


@attrs.define
class Peer:
    host: "IPv4Address" = attrs.field()

    @host.validator
    def check(self, attribute, value: "IPv4Address"): ...
