from decimal import Decimal
from fractions import Fraction


def price(amount: Decimal, share: Fraction): ...


if __name__ == "__main__":
    from decimal import Decimal

    price(Decimal(1), 1)
