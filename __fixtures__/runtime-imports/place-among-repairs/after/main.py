from decimal import Decimal

from e import E

# isort: split
from a import A


def make():
    return A(), E(), Decimal()


print("loaded")
