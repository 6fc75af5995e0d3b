import sys
import unittest
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal


@unittest.skipIf(sys.version_info < (3, 14), "annotations are evaluated at once")
def test_lazy_annotation():
    def rate() -> Decimal: ...
