import json
import string
from fractions import Fraction
from statistics import StatisticsError, correlation, fmean, geometric_mean, median_high

from shop.items import Item

FIRST = string.digits[0]


def use(part: Fraction):
    return json, Item, StatisticsError, correlation, fmean, geometric_mean, median_high
