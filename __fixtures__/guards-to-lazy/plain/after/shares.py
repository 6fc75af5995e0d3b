import json
lazy from fractions import Fraction


def split(part: Fraction) -> str:
    return json.dumps(1)
