from __future__ import annotations

from typing import TYPE_CHECKING

from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

if TYPE_CHECKING:
    from decimal import Decimal


class Base(DeclarativeBase):
    __allow_unmapped__ = True


class Cached:
    rates: dict[str, Decimal]


class Order(Base, Cached):
    __tablename__ = "orders"
    id: Mapped[int] = mapped_column(primary_key=True)


print(Order.__table__.columns.keys())
