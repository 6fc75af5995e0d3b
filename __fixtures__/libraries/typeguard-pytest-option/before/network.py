from ipaddress import IPv4Address


def ping(host: IPv4Address): ...
