from datetime import date
from ipaddress import IPv4Address
from uuid import UUID

from sqlalchemy.orm import Mapped, declared_attr, mapped_column


class Keyed:
    key: Mapped[UUID] = mapped_column(primary_key=True)

    @declared_attr
    def created(cls) -> Mapped[date]:
        return mapped_column()


def ping(host: IPv4Address): ...
