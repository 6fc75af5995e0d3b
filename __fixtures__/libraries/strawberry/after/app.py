from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

import strawberry

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def find() -> UUID: ...


@strawberry.input
class Payment:
    amount: Decimal


@strawberry.type
class Query:
    key = strawberry.field(resolver=find)

    @strawberry.field(description="When it is due")
    def due(self, payment: Payment) -> date: ...
    def ping(self, host: "IPv4Address"): ...
