from fractions import Fraction

MYPY = False
if MYPY:
    from uuid import UUID


def half(part: Fraction, owner: "UUID"): ...
