import dataclasses
import typing
from typing import get_type_hints


def load(kind, data):
    if typing.get_origin(kind) is list:
        return [load(typing.get_args(kind)[0], item) for item in data]
    if not dataclasses.is_dataclass(kind):
        return kind(data)
    return kind(**{name: load(hint, data[name]) for name, hint in get_type_hints(kind).items()})
