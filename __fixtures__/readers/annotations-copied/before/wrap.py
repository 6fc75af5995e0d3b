import inspect


def signed(function):
    def wrapper(*args):
        return function(*args)

    wrapper.__signature__ = inspect.signature(function)
    return wrapper
