from typing import get_type_hints


class Coerced:
    def __init__(self, function):
        self.function = function

    def __call__(self, **texts):
        hints = get_type_hints(self.function)
        return self.function(**{name: hints[name](text) for name, text in texts.items()})


class Counted:
    def __init__(self, function):
        self.function = function

    def __call__(self, *args):
        return self.function(*args)
