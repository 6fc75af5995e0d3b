from ipaddress import IPv4Address
from trace import traced


@traced
def ping(host: IPv4Address): ...
