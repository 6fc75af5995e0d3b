__lazy_modules__ = ["decimal", "runner"]

from decimal import Decimal
from fractions import Fraction

import runner
from hooks import Hook


def run(hook: Hook, price: Decimal, part: Fraction):
    return runner.run()
