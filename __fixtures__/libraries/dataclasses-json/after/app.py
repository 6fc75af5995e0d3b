from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

from dataclasses_json import DataClassJsonMixin, dataclass_json

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass_json
@dataclass
class Payment:
    amount: Decimal


@dataclass
class Entry(DataClassJsonMixin):
    key: "UUID"


def ping(host: "IPv4Address"): ...
