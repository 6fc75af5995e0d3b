from __future__ import annotations

from typing import TYPE_CHECKING

import office
from printer import Printer

if TYPE_CHECKING:
    from scanner import Scanner


def copy(source: Scanner, target: Printer):
    return office.equip()
