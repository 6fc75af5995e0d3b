from ipaddress import IPv4Address
from uuid import UUID

from strawberry import relay


class Keyed(relay.Node):
    key: relay.NodeID[UUID]

    def ping(self, host: IPv4Address): ...
