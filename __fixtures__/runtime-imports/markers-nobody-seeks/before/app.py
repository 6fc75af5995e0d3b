from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Annotated, ClassVar


@dataclass
class Base:
    wrapped: Annotated[ClassVar[int], "unit"] = 1
    quoted_twice: "ClassVar[int]" = 2


class Plain(Base):
    LIMIT: ClassVar[int] = 9


def make(dataclass):
    @dataclass
    class Local:
        LIMIT: ClassVar[int] = 9

    return Local
