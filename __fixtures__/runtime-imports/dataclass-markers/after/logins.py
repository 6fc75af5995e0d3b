import dataclasses
from dataclasses import InitVar


@dataclasses.dataclass(frozen=True)
class Login:
    user: str
    password: "InitVar[str]"
