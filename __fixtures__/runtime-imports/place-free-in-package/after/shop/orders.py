from shop.areas import Area
from shop.zones import Zone


def make():
    return Area(), Zone()
