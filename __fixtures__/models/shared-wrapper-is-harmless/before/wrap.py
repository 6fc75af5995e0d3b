import functools


def timed(label):
    def decorate(function):
        @functools.wraps(function)
        def wrapper(*args, **options):
            return function(*args, **options)

        return wrapper

    return decorate
