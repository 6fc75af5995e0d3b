TOOLS = []
CALLBACKS = []


def tool(function):
    TOOLS.append(function)
    return function


def callback(function):
    CALLBACKS.append(function)
    return function
