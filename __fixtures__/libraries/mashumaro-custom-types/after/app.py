from dataclasses import dataclass, field
from datetime import date, time
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

from mashumaro import DataClassDictMixin, field_options
from mashumaro.types import SerializableType, SerializationStrategy

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Year(SerializableType, use_annotations=True):
    def _serialize(self) -> int:
        return 0

    @classmethod
    def _deserialize(cls, value: date):
        return value.year

    def send(self, host: "IPv4Address"): ...


class Hours(SerializationStrategy, use_annotations=True):
    def serialize(self, value) -> int:
        return value

    def deserialize(self, value: time):
        return value.hour


def as_key(value) -> UUID:
    return value


@dataclass
class Shift(DataClassDictMixin):
    year: Year
    hour: int = field(metadata=field_options(serialization_strategy=Hours()))


@dataclass
class Badge:
    number: int = field(metadata=field_options(serialize=as_key))


@dataclass
class Change: ...


@dataclass
class Raise(Change):
    by: Decimal
    kind = "raise"
