from __future__ import annotations

from typing import TYPE_CHECKING

import shapes
from disc import Disc

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def send(disc: Disc, host: IPv4Address): ...


print(shapes.kinds(shapes.Shape))
