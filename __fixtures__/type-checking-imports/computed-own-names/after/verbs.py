from __future__ import annotations

import sys
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


def do_mix(price: Decimal = None, part: Fraction = None):
    return "mixed"


def run(verb, start):
    if "do_" + verb in globals():
        print(globals()[f"do_{verb}"](), globals().get("{}_verb".format(verb)))
    print(getattr(sys.modules[__name__], start + "mal"))
