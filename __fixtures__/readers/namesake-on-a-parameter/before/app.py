from ipaddress import IPv4Address


class Queue:
    def accept(self, job): ...


def ping(host: IPv4Address): ...


def fill(queue):
    queue.accept(ping)


fill(Queue())
