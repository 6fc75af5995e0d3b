import inspect

import pydantic


def tool(function):
    parameters = inspect.signature(function).parameters
    return pydantic.create_model(
        "Arguments", **{name: (each.annotation, ...) for name, each in parameters.items()}
    )
