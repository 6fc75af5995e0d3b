from __future__ import annotations

import abc
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


class Single(abc.ABCMeta):
    def __new__(mcs, name, bases, namespace):
        namespace["label"] = name.lower()
        return super().__new__(mcs, name, bases, namespace)


class Base(metaclass=Single):
    def __init_subclass__(cls, **options):
        super().__init_subclass__(**options)
        cls.title = cls.__name__


class Peer(Base):
    host: IPv4Address

    def ping(self, host: IPv4Address): ...
