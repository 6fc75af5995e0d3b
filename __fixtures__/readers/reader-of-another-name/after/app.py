from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ipaddress import IPv4Address


def get_type_hints(function):
    return function.__name__


def ping(host: IPv4Address): ...
