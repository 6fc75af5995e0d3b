from kinds import C
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from absent import Base


class Derived(Base): ...
