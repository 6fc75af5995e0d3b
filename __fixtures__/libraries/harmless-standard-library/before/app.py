import abc
import enum
import functools
import threading
import typing
from ipaddress import IPv4Address
from typing import NamedTuple, Protocol


class Kind(enum.Enum):
    NEAR = 1

    @property
    def peer(self) -> IPv4Address: ...


@typing.runtime_checkable
class Reachable(Protocol):
    host: IPv4Address


class Pair(NamedTuple):
    host: IPv4Address


@functools.total_ordering
class Peer(abc.ABC):
    @abc.abstractmethod
    def __lt__(self, other: IPv4Address): ...


@functools.singledispatch
def ping(host: IPv4Address): ...


threading.Thread(target=ping, args=[1]).run()
