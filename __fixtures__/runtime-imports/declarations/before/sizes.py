from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from _typeshed import StrPath

    class Sized(Protocol): ...


def measure(items: list[Sized], path: StrPath | None = None): ...
