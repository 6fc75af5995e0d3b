import sys
import typing

if sys.maxsize > 1:
    WIDE = True
else:
    WIDE = False

if sys.maxsize < 1:
    SIDE = "narrow"
elif typing.TYPE_CHECKING:
    pass
else:
    SIDE = "wide"
