from __future__ import annotations

from typing import Annotated, Literal


class Link:
    rest: list[Link]
    size: Annotated[int, range(9)]

    def turn(self, side: Literal["left"]) -> Link | None: ...
