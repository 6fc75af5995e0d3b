from __future__ import annotations

import logging
from typing import TYPE_CHECKING

from quiet import Quiet

if TYPE_CHECKING:
    from orders import Order


def place(order: Order, how: Quiet): ...


print(logging.getLogger("asyncio").disabled)
