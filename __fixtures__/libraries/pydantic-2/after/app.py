from __future__ import annotations

from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING
from uuid import UUID

import pydantic
from pydantic_settings import BaseSettings

if TYPE_CHECKING:
    from ipaddress import IPv4Address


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
