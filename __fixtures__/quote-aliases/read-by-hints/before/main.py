from __future__ import annotations

from typing import get_type_hints

from stock import Share


def sell(share: Share): ...


print(get_type_hints(sell))
