from decimal import Decimal
from ipaddress import IPv4Address

import attrs


def convert(cls, attributes):
    return [each.evolve(converter=each.type) for each in attributes]


@attrs.define(field_transformer=convert)
class Payment:
    amount: Decimal


def ping(host: IPv4Address): ...
