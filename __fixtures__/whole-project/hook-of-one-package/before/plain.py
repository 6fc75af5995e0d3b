from decimal import Decimal


def double(price: Decimal):
    return price * 2
