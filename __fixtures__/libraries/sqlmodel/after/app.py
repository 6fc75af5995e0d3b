from decimal import Decimal
from typing import TYPE_CHECKING, Optional

from sqlmodel import Field, Relationship, SQLModel

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Team(SQLModel, table=True):
    id: int | None = Field(default=None, primary_key=True)
    budget: Decimal
    players: list["Player"] = Relationship(back_populates="team")


class Player(SQLModel, table=True):
    id: int | None = Field(default=None, primary_key=True)
    team_id: int = Field(foreign_key="team.id")
    team: Optional[Team] = Relationship(back_populates="players")


def ping(host: "IPv4Address"): ...
