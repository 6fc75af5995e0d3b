from typing import TYPE_CHECKING

from e import E

if TYPE_CHECKING:
    from a import A


def make():
    return A()


print(type(E()).__name__)
