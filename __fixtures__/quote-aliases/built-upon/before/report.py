from typing import TypeAlias

from stock import LIMIT, Holder, Share

Cell: TypeAlias = "Share | str"
Name: TypeAlias = "Holder | str"
ROWS = LIMIT
