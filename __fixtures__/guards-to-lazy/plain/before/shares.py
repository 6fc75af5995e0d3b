import json
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def split(part: Fraction) -> str:
    return json.dumps(1)
