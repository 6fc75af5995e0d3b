from ipaddress import IPv4Address

import anyio
import click
import numpy
import pytest
import rich.repr
import yaml


@click.command()
@click.argument("host")
def ping(host: IPv4Address):
    print(host)


@pytest.fixture
def peer() -> IPv4Address: ...
@pytest.mark.parametrize("host", [1])
def test_peer(host: IPv4Address): ...
@numpy.vectorize
def double(host: IPv4Address):
    return host * 2


@rich.repr.auto
class Peer(yaml.YAMLObject):
    def __init__(self, host: IPv4Address):
        self.host = host


async def wait(host: IPv4Address):
    return host


result = anyio.run(wait, 1)
