from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from typing import Annotated

from pydantic import (
    BaseModel,
    PlainSerializer,
    field_serializer,
    field_validator,
    model_serializer,
)

from shapes import as_key


class Order(BaseModel):
    total: int
    key: Annotated[int, PlainSerializer(as_key)]

    @field_serializer("total")
    def show(self, value) -> Decimal:
        return value

    @field_validator("total")
    @classmethod
    def check(cls, value: IPv4Address):
        return value


class Stamp(BaseModel):
    @model_serializer
    def show(self) -> date: ...
