import renamed


def __getattr__(name):
    name = name.title()
    return getattr(renamed, name)
