from ipaddress import IPv4Address

import shapes
from disc import Disc


def send(disc: Disc, host: IPv4Address): ...


print(shapes.kinds(shapes.Shape))
