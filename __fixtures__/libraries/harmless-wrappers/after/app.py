from __future__ import annotations

from typing import TYPE_CHECKING

import cachetools
import structlog
import tenacity
import wrapt

if TYPE_CHECKING:
    from ipaddress import IPv4Address


@wrapt.decorator
def loudly(wrapped, instance, args, kwargs):
    return wrapped(*args, **kwargs).upper()


@tenacity.retry(stop=tenacity.stop_after_attempt(1))
@cachetools.cached({})
@loudly
def ping(host: IPv4Address):
    return host


def render(logger, method, event: dict[str, IPv4Address]):
    return event["event"]


log = structlog.wrap_logger(structlog.PrintLogger(), processors=[render])
