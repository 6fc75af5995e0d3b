from __future__ import annotations

import os
import queue
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from decimal import Decimal

PENDING = queue.Queue()


class Widget:
    def __init__(self):
        self.names = [PENDING.get(), os.sep]


def resize(width: Decimal): ...


PENDING.put(resize)
