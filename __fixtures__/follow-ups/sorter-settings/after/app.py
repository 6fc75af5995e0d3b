from __future__ import annotations

from typing import TYPE_CHECKING
from typing_extensions import final
import os

if TYPE_CHECKING:
    from fractions import Fraction

    from uuid import UUID


@final
class Share:
    def give(self, part: Fraction, to: UUID):
        return os.sep
