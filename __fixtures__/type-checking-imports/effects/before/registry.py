HANDLERS = {}
LIMIT = 1


def handles(kind):
    def add(function):
        HANDLERS[kind] = function
        return function

    return add
