import sys
from typing import TypeAlias

if sys.maxsize > 1:

    class Wide: ...

    Inside: TypeAlias = "Wide | None"
else:

    class Narrow: ...


After: TypeAlias = "Narrow | None"
if sys.maxsize:
    Elsewhere: TypeAlias = "Narrow | None"
