from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address

type Amounts = list[Decimal]
type Hosts = list[IPv4Address]
