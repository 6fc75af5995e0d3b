import typing
from typing import Generic, TypeVar, get_type_hints

T = TypeVar("T")


class Repository(Generic[T]):
    def columns(self):
        return get_type_hints(typing.get_args(self.__orig_bases__[0])[0])
