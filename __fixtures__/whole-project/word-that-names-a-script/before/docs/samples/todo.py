from decimal import Decimal

import shop


def setup(price: Decimal):
    return shop.__name__
