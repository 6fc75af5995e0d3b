from __future__ import annotations

from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

from temporalio import activity, workflow

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@dataclass
class Ticket:
    key: UUID


@activity.defn
async def book(day: date): ...


@workflow.defn
class Trip:
    @workflow.run
    async def run(self, budget: Decimal): ...

    @workflow.signal(name="delay")
    def postpone(self, until: datetime): ...

    @workflow.query
    def departure(self) -> time: ...

    def ping(self, host: IPv4Address): ...
