import dataclasses
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from dataclasses import InitVar


@dataclasses.dataclass(frozen=True)
class Login:
    user: str
    password: "InitVar[str]"
