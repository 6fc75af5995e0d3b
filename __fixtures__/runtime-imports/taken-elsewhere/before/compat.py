from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from datetime import timedelta
    from fractions import Fraction
    from pathlib import Path
    from uuid import UUID
