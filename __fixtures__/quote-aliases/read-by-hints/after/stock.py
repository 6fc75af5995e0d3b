from __future__ import annotations

from fractions import Fraction
from typing import TypeAlias

Share: TypeAlias = Fraction | None
