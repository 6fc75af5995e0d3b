from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, get_type_hints

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Point:
    x: Decimal

    @classmethod
    def __get_pydantic_core_schema__(cls, source, handler):
        return handler.generate_schema(get_type_hints(source)["x"])


@dataclass
class Raw:
    day: date


class Wrapped:
    @classmethod
    def __get_pydantic_core_schema__(cls, source, handler):
        return handler(Raw)


def ping(host: IPv4Address): ...
