from decimal import Decimal
from ipaddress import IPv4Address

type Amounts = list[Decimal]
type Hosts = list[IPv4Address]
