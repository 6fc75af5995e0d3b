from __future__ import annotations

from typing import TYPE_CHECKING

from formats import Format
from patcher import Patch

if TYPE_CHECKING:
    from quiet import Quiet


def run(a: Format, b: Patch, c: Quiet): ...
