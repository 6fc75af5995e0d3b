from ipaddress import IPv4Address


class Order:
    class Line: ...

    def add(self, line: Line): ...


def ping(host: IPv4Address): ...
