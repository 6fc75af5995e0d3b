from ipaddress import IPv4Address

from commands import Command


@Command
def pay(dry_run: bool): ...
def ping(host: IPv4Address): ...
