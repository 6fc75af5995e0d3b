from typing import TYPE_CHECKING

from shop.zones import Zone

if TYPE_CHECKING:
    from shop.areas import Area


def make():
    return Area(), Zone()
