from __future__ import annotations

from dataclasses import dataclass, fields
from typing import ClassVar


@dataclass
class Tally:
    total: "ClassVar[int]" = 0


def shown(count: "int"): ...


def prose(count: "how many", rest: "int"): ...  # noqa: F722


print(len(fields(Tally)), shown.__annotations__)
