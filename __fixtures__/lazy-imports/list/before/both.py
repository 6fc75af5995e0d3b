import json
from fractions import Fraction


def show(part: Fraction):
    return json.dumps(1)
