import csv, json, string  # three at once
from fractions import (
    Fraction,  # exact
)
from statistics import (mean,
                        median)
from textwrap import TextWrapper as Wrapper, dedent, fill, indent, shorten, wrap as wraps
import uuid; import zipfile

FIRST = string.digits[0]


def use():
    return csv, json, Fraction, mean, median, Wrapper, dedent, fill, indent, shorten, wraps, uuid, zipfile
