import asyncio
import functools


def synchronous(function):
    @functools.wraps(function)
    def wrapper(**options):
        return asyncio.run(function(**options))

    return wrapper
