import os

from units import Unit

__all__ = ("ONE",)

ONE = Unit(len(os.sep))
