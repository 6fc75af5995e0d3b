import string  # three at once
lazy import csv
lazy import json
lazy from fractions import (
    Fraction,  # exact
)
lazy from statistics import mean, median
lazy from textwrap import TextWrapper as Wrapper, dedent, fill, indent, shorten, wrap as wraps
lazy import uuid; lazy import zipfile

FIRST = string.digits[0]


def use():
    return csv, json, Fraction, mean, median, Wrapper, dedent, fill, indent, shorten, wraps, uuid, zipfile
