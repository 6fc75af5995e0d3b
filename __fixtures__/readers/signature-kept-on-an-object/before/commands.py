import inspect


class Command:
    def __init__(self, function):
        self.parameters = dict(inspect.signature(function).parameters)

    def flags(self):
        return [name for name, each in self.parameters.items() if each.annotation is bool]
