import current


def __getattr__(name):
    return getattr(current, name)


def __dir__():
    return dir(current)
