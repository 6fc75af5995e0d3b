import sys
import types
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from absent import Six
else:
    sys.modules[__name__] = types.SimpleNamespace(Six=6, __spec__=None)
