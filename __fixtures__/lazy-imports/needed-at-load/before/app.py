import json
import os
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path, PurePath


@dataclass
class Share:
    part: Fraction


def build():
    return json.dumps(1)


def home():
    return Path(os.sep)


TABLE = build()
ROOT = PurePath("/")
