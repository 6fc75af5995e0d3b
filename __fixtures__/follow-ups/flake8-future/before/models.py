from decimal import Decimal


class Price(dict):
    amount: Decimal
