from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from absent import Four


def value():
    return Four(4)
