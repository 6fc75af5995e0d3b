from ipaddress import IPv4Address


class Service:
    host: IPv4Address

    def ping(self, host: IPv4Address):
        return "pong"


def service() -> Service:
    return Service()
