from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

import attrs
from cattrs.preconf.json import make_converter

if TYPE_CHECKING:
    from ipaddress import IPv4Address

converter = make_converter()


@converter.register_structure_hook
def to_decimal(value, _) -> Decimal:
    return f"hooked {value}"


@dataclass
class Line:
    amount: Decimal


@attrs.define
class Order:
    lines: list[Line]


@attrs.define
class Booking:
    day: date


@attrs.define
class Peer:
    host: IPv4Address
