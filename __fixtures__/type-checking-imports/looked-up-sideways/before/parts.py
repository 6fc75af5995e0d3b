from decimal import Decimal


def half(part: Decimal): ...
