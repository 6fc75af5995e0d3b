from typing import TypeAlias

import ping

Pings: TypeAlias = "list[ping.Ping]"
NAME = ping.__name__
