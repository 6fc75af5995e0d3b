from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from pathlib import Path
from uuid import UUID

import pydantic
from pydantic_settings import BaseSettings


class Settings(BaseSettings):
    spending_limit: Decimal = "2"


@pydantic.dataclasses.dataclass(frozen=True)
class Booking:
    day: date


class Store:
    @classmethod
    @pydantic.validate_call(validate_return=True)
    def find(cls, key: UUID) -> Path:
        return key.hex

    def ping(self, host: IPv4Address): ...
