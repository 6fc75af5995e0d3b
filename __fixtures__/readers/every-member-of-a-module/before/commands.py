from decimal import Decimal


def pay(amount: Decimal): ...
