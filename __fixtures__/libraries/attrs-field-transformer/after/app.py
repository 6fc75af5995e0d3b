from decimal import Decimal
from typing import TYPE_CHECKING

import attrs

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def convert(cls, attributes):
    return [each.evolve(converter=each.type) for each in attributes]


@attrs.define(field_transformer=convert)
class Payment:
    amount: Decimal


def ping(host: "IPv4Address"): ...
