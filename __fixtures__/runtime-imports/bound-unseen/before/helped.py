import filler
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from absent import Two

filler.fill(__name__)
VALUE = Two(2)
