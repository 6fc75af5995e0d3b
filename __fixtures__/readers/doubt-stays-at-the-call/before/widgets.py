import os
import queue
from decimal import Decimal

PENDING = queue.Queue()


class Widget:
    def __init__(self):
        self.names = [PENDING.get(), os.sep]


def resize(width: Decimal): ...


PENDING.put(resize)
