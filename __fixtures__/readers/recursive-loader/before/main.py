from dataclasses import dataclass

from lines import Line
from loader import load


@dataclass
class Bill:
    lines: list[Line]


print(load(Bill, {"lines": [{"amount": "2"}]}))
