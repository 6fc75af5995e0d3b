from typing import TYPE_CHECKING

import compat
from compat import Fraction

if TYPE_CHECKING:
    from compat import UUID

try:
    from compat import Path
except ImportError:
    pass

print(Fraction(1), compat.timedelta())
