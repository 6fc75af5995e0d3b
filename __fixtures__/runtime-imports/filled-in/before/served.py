from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from uuid import UUID


def __getattr__(name):
    if name == "UUID":
        return str
    raise AttributeError(name)
