from __future__ import annotations

from datetime import timedelta
from decimal import Decimal
from typing import TYPE_CHECKING

from sqlalchemy.ext.hybrid import hybrid_property
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, registry

from mixins import Keyed

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Base(DeclarativeBase): ...


class Payment(Keyed, Base):
    __tablename__ = "payment"
    amount: Mapped[Decimal]

    @hybrid_property
    def peer(self) -> IPv4Address: ...


@registry().mapped_as_dataclass
class Pause:
    __tablename__ = "pause"
    wait: Mapped[timedelta] = mapped_column(primary_key=True)
