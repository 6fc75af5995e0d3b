from typing import get_type_hints


class Shell:
    def run(self, verb, text):
        method = getattr(self, f"do_{verb}")
        (kind,) = get_type_hints(method).values()
        return method(kind(text))
