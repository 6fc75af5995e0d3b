from ipaddress import IPv4Address

import cachetools
import structlog
import tenacity
import wrapt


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
