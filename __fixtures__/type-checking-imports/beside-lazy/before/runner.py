import hooks


def run():
    return hooks.Hook()
