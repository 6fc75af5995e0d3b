from dataclasses import dataclass
from decimal import Decimal
from ipaddress import IPv4Address
from uuid import UUID

from dataclasses_json import DataClassJsonMixin, dataclass_json


@dataclass_json
@dataclass
class Payment:
    amount: Decimal


@dataclass
class Entry(DataClassJsonMixin):
    key: "UUID"


def ping(host: IPv4Address): ...
