from typing import List, Literal, Optional, TextIO, TypeVar, cast

T = TypeVar("T")
Number = int | float
Numbers = list[int]
MaybeInt = Optional[int]


def legal(a: List[int] | "Link", b: "Link" | T, c: MaybeInt | "Link", d: Literal[1] | None | "Link"): ...


def failing(a: "Number | Link", b: "Numbers | Link", c: "TextIO | Link", d: "Link | None | T"):
    never_evaluated: "Link" | None = cast("Link | None", a)


def remarked(
    a: """(Link  # the usual
    | None)""",
): ...


class Link: ...
