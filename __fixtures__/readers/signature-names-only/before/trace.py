import inspect


def traced(function):
    signature = inspect.signature(function)

    def wrapper(*args):
        return list(signature.bind(*args).arguments)

    return wrapper
