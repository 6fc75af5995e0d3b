from typing import TYPE_CHECKING

from zones import Zone

if TYPE_CHECKING:
    from areas import Area


def make():
    return Area(), Zone()
