from pydantic import TypeAdapter


def parse(kind, data):
    return TypeAdapter(list[kind]).validate_python(data)


class Resource:
    def load(self, data):
        return TypeAdapter(self.schema).validate_python(data)
