from collections.abc import Mapping
from decimal import Decimal
from ipaddress import IPv4Address
from typing import Annotated, Literal, Optional


def route(
    a: dict[str, IPv4Address],
    b: Optional[Decimal],
    c: int | Decimal,
    d: Mapping[Literal["a"], "Decimal"],
    e: Annotated[Decimal, "a note"],
    *f: tuple[Decimal, ...],
) -> list[Decimal | None]: ...
