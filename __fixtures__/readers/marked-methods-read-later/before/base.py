from typing import get_type_hints


def command(function):
    function.is_command = True
    return function


class Plugin:
    def commands(self):
        members = [getattr(self, name) for name in dir(self)]
        return [get_type_hints(member) for member in members if hasattr(member, "is_command")]
