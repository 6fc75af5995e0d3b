"""Keeps a test suite off the outside network, and notes when it tried."""

from __future__ import annotations

import contextlib
import fcntl
import ipaddress
import os
import socket
import struct

SIOCSIFFLAGS = 0x8914
IFF_UP = 0x1

refused: list[str] = []


def install() -> None:
    enter_private_network()
    resolve, connect = socket.getaddrinfo, socket.socket.connect

    def local_getaddrinfo(host, *args, **kwargs):
        refuse_outside(host)
        return resolve(host, *args, **kwargs)

    def local_connect(self, address):
        if self.family in (socket.AF_INET, socket.AF_INET6):
            refuse_outside(address[0])
        return connect(self, address)

    socket.getaddrinfo = local_getaddrinfo
    socket.socket.connect = local_connect


def enter_private_network() -> None:
    """Where Linux allows it. This also covers subprocesses, and lets two suites use the same port."""
    try:
        os.unshare(os.CLONE_NEWNET)
    except (AttributeError, OSError):
        return
    with socket.socket() as control:
        fcntl.ioctl(control, SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", IFF_UP))


def refuse_outside(host: str | bytes | None) -> None:
    name = os.fsdecode(host or "localhost")
    if name == "localhost":
        return
    with contextlib.suppress(ValueError):
        address = ipaddress.ip_address(name)
        if address.is_loopback or address.is_unspecified:
            return
    refused.append(name)
    raise socket.gaierror(socket.EAI_NONAME, f"the benchmark keeps tests from reaching {name}")
