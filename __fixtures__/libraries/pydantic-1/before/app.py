from datetime import date, timedelta
from decimal import Decimal
from ipaddress import IPv4Address
from typing import Generic, TypeVar
from uuid import UUID

from pydantic.v1 import BaseModel, validate_arguments, validator
from pydantic.v1.dataclasses import dataclass as checked
from pydantic.v1.generics import GenericModel

T = TypeVar("T")


class Payment(BaseModel):
    amount: Decimal

    @validator("amount")
    def check(cls, value: IPv4Address):
        return value


class Page(GenericModel, Generic[T]):
    wait: timedelta


@checked
class Booking:
    day: date


@validate_arguments
def find(key: UUID):
    return key
