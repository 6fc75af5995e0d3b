import inspect

from app import pay


def kinds(signature):
    return [parameter.annotation for parameter in signature.parameters.values()]


print(kinds(inspect.signature(pay)))
