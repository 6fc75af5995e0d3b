import string
lazy import json
lazy from fractions import Fraction
lazy from statistics import (
    StatisticsError,
    correlation,
    fmean,
    geometric_mean,
    median_high,
)

lazy from shop.items import Item

FIRST = string.digits[0]


def use(part: Fraction):
    return json, Item, StatisticsError, correlation, fmean, geometric_mean, median_high
