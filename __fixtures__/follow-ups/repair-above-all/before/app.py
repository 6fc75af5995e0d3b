import os
from typing import TYPE_CHECKING

__all__ = ("ONE",)

if TYPE_CHECKING:
    from units import Unit

ONE = Unit(len(os.sep))
