from typing import TYPE_CHECKING

from commands import Command

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@Command
def pay(dry_run: bool): ...
def ping(host: "IPv4Address"): ...
