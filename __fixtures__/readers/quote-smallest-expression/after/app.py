from typing import TYPE_CHECKING, Annotated, Literal, Optional

if TYPE_CHECKING:
    from collections.abc import Mapping
    from decimal import Decimal
    from ipaddress import IPv4Address


def route(
    a: dict[str, "IPv4Address"],
    b: Optional["Decimal"],
    c: "int | Decimal",
    d: "Mapping[Literal['a'], Decimal]",
    e: Annotated["Decimal", "a note"],
    *f: tuple["Decimal", ...],
) -> list["Decimal | None"]: ...
