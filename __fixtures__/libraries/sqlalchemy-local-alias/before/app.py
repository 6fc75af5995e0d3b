from ipaddress import IPv4Address
from typing import Annotated

from sqlalchemy import String
from sqlalchemy.orm import DeclarativeBase, Mapped, MappedAsDataclass, mapped_column

Name = Annotated[str, 30]


class Base(MappedAsDataclass, DeclarativeBase):
    type_annotation_map = {Name: String(30)}


def make():
    Key = Annotated[int, mapped_column(primary_key=True)]

    class Post(Base):
        __tablename__ = "post"
        id: Mapped[Key]
        name: Mapped[Name]

    return Post


def ping(host: IPv4Address): ...
