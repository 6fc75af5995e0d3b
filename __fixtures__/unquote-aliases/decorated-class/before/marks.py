from dataclasses import dataclass
from typing import TypeAlias


def instance(cls):
    return cls()


@instance
class Missing: ...


@dataclass
class Mark: ...


Absent: TypeAlias = "Missing | None"
Present: TypeAlias = "Mark | None"
