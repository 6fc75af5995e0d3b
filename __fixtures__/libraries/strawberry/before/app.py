from datetime import date
from decimal import Decimal
from ipaddress import IPv4Address
from uuid import UUID

import strawberry


def find() -> UUID: ...


@strawberry.input
class Payment:
    amount: Decimal


@strawberry.type
class Query:
    key = strawberry.field(resolver=find)

    @strawberry.field(description="When it is due")
    def due(self, payment: Payment) -> date: ...
    def ping(self, host: IPv4Address): ...
