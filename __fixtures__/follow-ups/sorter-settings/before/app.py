from fractions import Fraction

from typing_extensions import final
from uuid import UUID
import os


@final
class Share:
    def give(self, part: Fraction, to: UUID):
        return os.sep
