# Generated from prices.toml. Do not edit.
from decimal import Decimal


def double(price: Decimal): ...
