from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING
from uuid import UUID

from sqlalchemy.orm import Mapped, as_declarative, declarative_base, mapped_column, registry

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Price:
    __tablename__ = "price"
    amount: Mapped[Decimal] = mapped_column(primary_key=True)

    def send(self, host: IPv4Address): ...


registry().map_declaratively(Price)


class Keyed:
    key: Mapped[UUID] = mapped_column(primary_key=True)


class Ticket(declarative_base(cls=Keyed)):
    __tablename__ = "ticket"


@as_declarative()
class Base: ...


class Holiday(Base):
    __tablename__ = "holiday"
    day: Mapped[date] = mapped_column(primary_key=True)
