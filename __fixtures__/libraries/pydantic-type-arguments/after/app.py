from __future__ import annotations

from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from uuid import UUID

from pydantic import BaseModel, BeforeValidator, create_model, field_serializer, field_validator
from pydantic.experimental.arguments_schema import generate_arguments_schema

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Weighed:
    grams: Decimal


@dataclass
class Dated:
    day: date


@dataclass
class Keyed:
    key: UUID


@dataclass
class Stored:
    where: Path


class Parcel(BaseModel):
    weight: int
    age: Annotated[int, BeforeValidator(int, json_schema_input_type=Dated)]

    @field_validator("weight", mode="before", json_schema_input_type=Weighed)
    @classmethod
    def weigh(cls, value: IPv4Address):
        return value

    @field_serializer("age", return_type=Keyed)
    def show(self, value):
        return Keyed(value)


def ring(at: time): ...


Shelf = create_model("Shelf", first=(Stored, ...))
ARGUMENTS = generate_arguments_schema(ring)
