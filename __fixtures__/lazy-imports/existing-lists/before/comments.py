__lazy_modules__ = [  # slow ones
    "decimal",  # money
    # wire
    "json",
]

import csv
import decimal
import json
import uuid


def use():
    return csv, decimal, json, uuid
