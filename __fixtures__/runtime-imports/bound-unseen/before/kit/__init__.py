from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import five

from .five import VALUE as FIRST

VALUE = five.VALUE
