from decimal import Decimal


def run(amount: Decimal):
    return amount
