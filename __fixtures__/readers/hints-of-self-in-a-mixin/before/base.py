from dataclasses import fields


class Coerced:
    def __init__(self, **texts):
        self.values = {name: kind(texts[name]) for name, kind in self.__annotations__.items()}


class Described:
    @classmethod
    def kinds(cls):
        return [each.type for each in fields(cls)]
