from ipaddress import IPv4Address

import httpx
import jinja2
import requests
from django.utils.functional import cached_property
from django.views import View
from starlette.applications import Starlette
from starlette.routing import Route


class Page(View):
    host: IPv4Address

    @cached_property
    def peer(self) -> IPv4Address: ...


class Token(requests.auth.AuthBase):
    host: IPv4Address


class Signed(httpx.Auth):
    host: IPv4Address


@jinja2.pass_context
def ping(host: IPv4Address): ...


site = Starlette(routes=[Route("/", ping)])
