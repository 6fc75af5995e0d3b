from datetime import time
from decimal import Decimal
from typing import TypedDict


class Bill(TypedDict):
    total: Decimal


class Closed(TypedDict):
    until: time
