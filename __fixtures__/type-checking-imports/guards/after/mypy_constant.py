from __future__ import annotations

MYPY = False
if MYPY:
    from fractions import Fraction
    from uuid import UUID


def half(part: Fraction, owner: "UUID"): ...
