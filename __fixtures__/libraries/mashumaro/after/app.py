from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from typing import TYPE_CHECKING

from mashumaro.mixins.json import DataClassJSONMixin
from mashumaro.types import SerializationStrategy

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Days(SerializationStrategy, use_annotations=True):
    def serialize(self, value) -> timedelta:
        return value

    def deserialize(self, value: timedelta):
        return value


@dataclass
class Payment(DataClassJSONMixin):
    amount: Decimal
    wait: int = field(metadata={"serialization_strategy": Days()})


@dataclass
class Booking:
    day: date


def ping(host: "IPv4Address"): ...
