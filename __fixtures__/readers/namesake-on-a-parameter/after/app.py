from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Queue:
    def accept(self, job): ...


def ping(host: IPv4Address): ...


def fill(queue):
    queue.accept(ping)


fill(Queue())
