from typing import Generic, TypeVar

T = TypeVar("T")


class Box(Generic[T]): ...


class Crate(Box[T]): ...


class Pile(list[T]): ...


class IntBox(Box[int]): ...


class Loose:
    def __class_getitem__(cls, item):
        return cls


Twins = tuple[T, T]
