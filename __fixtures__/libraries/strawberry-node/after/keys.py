from __future__ import annotations

from typing import TYPE_CHECKING
from uuid import UUID

from strawberry import relay

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Keyed(relay.Node):
    key: relay.NodeID[UUID]

    def ping(self, host: IPv4Address): ...
