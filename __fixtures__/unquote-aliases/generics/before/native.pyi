from typing import Generic, TypeVar

T = TypeVar("T")

class Handle(Generic[T]): ...
