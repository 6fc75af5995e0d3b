import doctest
from unittest import mock

import kit.tools as tools
from kit.tools import deque as Line

with mock.patch("kit.tools.Decimal"):
    print(Line(), getattr(tools, "date"), tools.UUID, doctest.testmod(tools).failed)
