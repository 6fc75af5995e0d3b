import typing as t
from dataclasses import dataclass
from datetime import date

from pydantic import Field

from base import Record


class Person(Record):
    extra: t.Any = None
    boss: "Person | None" = None  # quoted
    code: t.Union[int, None] = None
    rank: t.Annotated[int | None, Field(gt=0)] = None
    note: str | None = Field(
        default=None,
        title="Note",
        max_length=9,
    )
    tags: list[str | None]
    made: t.Annotated[list | None, Field(default_factory=list)]
    cache: t.ClassVar[int | None]
    _secret: str | None
    date: date | None
    ignored: str | None  # hintshift: ignore


@dataclass
class Plain:
    nickname: str | None
